import { formatCount, formatNumber, plural, printable, quoted } from '../data/wording';
import { differs, isSameStep, type Diff, type StepDiff } from '../engine/diff';
import { relativeNorm, type Finding, type Place } from '../filters/compare/compare-blocks';

const MOST_SHOWN_STEPS = 10;

export function isSame({ problems, steps }: Diff): boolean {
  return problems.length === 0 && steps.every(isSameStep);
}

function placeText({ on }: Finding, { block, id, component, position, values }: Place): string {
  const noun = { point: 'point', mesh: 'point', cell: 'cell', field: 'tuple' }[on];
  const where = [
    `${noun} ${id}`,
    position ? ` (${position.map((x) => formatNumber(x)).join(', ')})` : '',
    block === undefined ? '' : ` of block ${quoted(block)}`,
    component > 0 || on === 'mesh' ? `, component ${component}` : '',
  ];
  const [own, other] = values.map((value) => (typeof value === 'string' ? quoted(value) : String(value)));
  return `at ${where.join('')}: ${own} against ${other}`;
}

function findingLines(finding: Finding): string[] {
  const { name, on, mismatch, differing, values, nanMismatches, max, l2, place } = finding;
  const title = `  ${printable(name)}${on === 'mesh' ? '' : ` (${on})`}:`;
  const lines = mismatch ? [`${title} ${printable(mismatch, 300)}`] : [];
  if (!place) return lines;
  const nans = nanMismatches > 0 ? `, ${formatCount(nanMismatches)} of them by NaN or infinity` : '';
  const norms =
    max > 0 && typeof place.values[0] !== 'string'
      ? `; max ${formatNumber(max)}, L2 ${formatNumber(l2)}, relative ${formatNumber(relativeNorm(finding))}`
      : '';
  if (differing === 0) return [...lines, `${title} within tolerance${norms}`];
  const count = `${formatCount(differing)} of ${plural(values, 'value')} ${differing > 1 ? 'differ' : 'differs'}`;
  return [...lines, `${title} ${count}${nans}${norms}`, `    ${placeText(finding, place)}`];
}

function stepLines({ time, problems, findings }: StepDiff, isTimed: boolean): string[] {
  const lines = [...problems.map((problem) => `  ${problem}`), ...findings.flatMap(findingLines)];
  return lines.length > 0 && isTimed && time !== undefined ? [`Time ${time}`, ...lines] : lines;
}

export function diffText(diff: Diff, labels: readonly string[]): string {
  const { problems, steps } = diff;
  const failed = steps.filter((step) => !isSameStep(step));
  const listed = failed.length > 0 ? failed.slice(0, MOST_SHOWN_STEPS) : steps.length === 1 ? steps : [];
  const all = steps.flatMap(({ findings }) => findings);
  const arrays = (findings: readonly Finding[]): number =>
    new Set(findings.map(({ on, name }) => `${on} ${name}`)).size;
  const isExact = all.every(({ place }) => !place);
  const scope = isSame(diff)
    ? [plural(arrays(all), 'array'), ...(steps.length > 1 ? [plural(steps.length, 'time step')] : [])]
    : [
        ...(all.some(differs)
          ? [`${formatCount(arrays(all.filter(differs)))} of ${plural(arrays(all), 'array')}`]
          : []),
        ...(steps.length > 1 && failed.length > 0
          ? [`${formatCount(failed.length)} of ${plural(steps.length, 'time step')}`]
          : []),
      ];
  const verdict = !isSame(diff) ? 'differ' : isExact ? 'are the same' : 'agree within tolerance';
  return [
    `${labels.join(' and ')} ${verdict}${scope.length > 0 ? `: ${scope.join(', ')}` : ''}.`,
    ...problems.map((problem) => `  ${problem}`),
    ...listed.flatMap((step) => stepLines(step, steps.length > 1)),
    ...(failed.length > listed.length
      ? [`--json lists the other ${plural(failed.length - listed.length, 'step')}.`]
      : []),
  ].join('\n');
}

/** JSON has no NaN, no infinity and no 64-bit integer, so those are text. */
function jsonValue(value: string | number | bigint): string | number {
  return typeof value === 'number' && Number.isFinite(value) ? value : String(value);
}

export function diffJson(diff: Diff): object {
  const arrayOf = (finding: Finding): object => {
    const { name, on, mismatch, values, differing, nanMismatches, max, l2, place } = finding;
    const at = place && { ...place, values: place.values.map(jsonValue) };
    const norms = { max: jsonValue(max), l2: jsonValue(l2), relativeL2: jsonValue(relativeNorm(finding)) };
    return { name, on, same: !differs(finding), mismatch, values, differing, nanMismatches, ...norms, at };
  };
  const steps = diff.steps.map((step) => {
    const { time = null, problems, findings } = step;
    return { time, same: isSameStep(step), problems, arrays: findings.map(arrayOf) };
  });
  return { same: isSame(diff), problems: diff.problems, steps };
}
