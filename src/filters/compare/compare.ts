import { loadedArray, type DataArray } from '../../data/data-array';
import { listOf, quoted } from '../../data/wording';
import { defineFilter, type ResultTable } from '../filter';
import { isBookkeeping } from '../shared/named-arrays';
import { comparePairs, relativeNorm, type Finding, type Rules } from './compare-blocks';
import { byDifference, withDifferences } from './difference-fields';
import { pairBlocks } from './same-mesh';

const EXACTLY: Rules = {
  toleranceFor: () => ({ absolute: 0, relative: 0 }),
  isIgnored: isBookkeeping,
};

function tableOfFindings(findings: readonly Finding[]): ResultTable {
  const texts = (name: string, textOf: (finding: Finding) => string | undefined): DataArray =>
    loadedArray(
      name,
      'String',
      1,
      findings.map((finding) => textOf(finding) ?? ''),
    );
  const numbers = (name: string, numberOf: (finding: Finding) => number | undefined): DataArray =>
    loadedArray(
      name,
      'Float64',
      1,
      Float64Array.from(findings, (each) => (each.mismatch && !each.values ? NaN : (numberOf(each) ?? NaN))),
    );
  const hasBlocks = findings.some(({ place }) => place?.block !== undefined);
  return {
    name: 'Differences',
    columns: [
      texts('array', ({ name }) => name),
      texts('on', ({ on }) => on),
      numbers('max', ({ max }) => max),
      numbers('L2', ({ l2 }) => l2),
      numbers('relativeL2', relativeNorm),
      numbers('differing', ({ differing }) => differing),
      numbers('nanMismatches', ({ nanMismatches }) => nanMismatches),
      ...(hasBlocks ? [texts('block', ({ place }) => place?.block)] : []),
      numbers('id', ({ place }) => place?.id),
      numbers('component', ({ place }) => place?.component),
      ...['x', 'y', 'z'].map((name, axis) => numbers(name, ({ place }) => place?.position?.[axis])),
      texts('note', ({ mismatch }) => mismatch),
    ],
  };
}

function notesOn(findings: readonly Finding[]): string[] {
  const lone = findings.flatMap(({ name, mismatch }) => (mismatch ? [`${quoted(name)} (${mismatch})`] : []));
  if (lone.length > 0) return [`It cannot compare ${listOf(lone)}.`];
  return findings.some(({ differing }) => differing > 0) ? [] : ['The two are the same.'];
}

export const compare = defineFilter({
  type: 'compare',
  title: 'Compare',
  icon: 'diff',
  description: 'Subtracts each array of another file on the same mesh, or of this file as git has it.',
  parameters: {
    file: { kind: 'file', isOptional: true, description: 'The file to subtract. By default, this one at a revision.' },
    revision: {
      kind: 'text',
      label: 'Git revision',
      isOptional: true,
      description: 'A commit, branch or tag. With no file either, HEAD.',
    },
  },
  keepsCells: true,
  async apply(input, args, context) {
    const file = args.file || undefined;
    const revision = args.revision?.trim() || (file ? undefined : 'HEAD');
    const pairs = pairBlocks(input, await context.open(file, revision), context.task);
    const findings = await comparePairs(pairs, EXACTLY, context.task);
    return {
      blocks: withDifferences(pairs, findings, EXACTLY),
      tables: [tableOfFindings(byDifference(findings))],
      notes: notesOn(findings),
    };
  },
});
