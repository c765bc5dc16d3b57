import { formatCount, plural, printable } from '../data/wording';
import { describeShape } from '../formats/arrays/element-types';
import type { FortranDocument } from '../formats/fortran/fortran-document';

const MOST_LINES = 60;

/** One line for each item of each WRITE, and one more for its guess. */
export function fortranText({ title, choice, variables, structure }: FortranDocument): string {
  const shown = variables.slice(0, MOST_LINES);
  const nameWidth = Math.max(0, ...shown.map(({ name }) => name.length));
  const lines = shown.flatMap(({ name, write, index, guess, steps }) => {
    const { type, shape } = write.fields[0]![index];
    const rounds = write.records.length > 1 ? `, ${plural(write.records.length, steps > 1 ? 'record' : 'plane')}` : '';
    const line = `  ${name.padEnd(nameWidth)}  ${describeShape(type, shape)}${rounds}`;
    if (!guess || (guess.confidence === 'high' && shape.length < 2)) return [line];
    const others = guess.runnersUp.map((one) => describeShape(one.type, one.shape)).join(', ');
    return [
      line,
      `  ${''.padEnd(nameWidth)}  guess, ${guess.confidence} confidence: ${guess.reason}${others && `; or ${others}`}`,
    ];
  });
  const rest = variables.length > shown.length ? [`  and ${formatCount(variables.length - shown.length)} more`] : [];
  const unread = structure.table.count - structure.described;
  if (unread > 0) rest.push(`  and ${plural(unread, 'record')} in no pattern, which only a layout can describe`);
  return [title, ...(choice?.layout ? [`Layout: ${printable(choice.path, 4096)}`] : []), ...lines, ...rest].join('\n');
}
