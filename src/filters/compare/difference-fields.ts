import { withoutArrays, withUniqueNames, type Attributes, type DataArray } from '../../data/data-array';
import { isMesh, type Block } from '../../data/dataset';
import { once } from '../../data/task';
import { withoutActiveScalars } from '../shared/with-array';
import { mismatchOf, pairArrays, relativeNorm, type ArrayPair, type Finding, type Rules } from './compare-blocks';
import { subtractValues } from './differences';
import type { Pair } from './same-mesh';

const SUFFIX = '_diff';

function differenceOf({ name, own, other }: ArrayPair): DataArray {
  const load = once(async (task) => subtractValues(await own!.load(task), await other!.load(task)));
  return { ...own!, name: name + SUFFIX, type: 'Float64', load };
}

/** Most different first: by the norm relative to the array's own size, then by NaN mismatches. */
export function byDifference(findings: readonly Finding[]): Finding[] {
  const rank = (finding: Finding): number => (finding.norm > 0 ? relativeNorm(finding) : Math.sign(finding.l2));
  return [...findings].sort((a, b) => rank(b) - rank(a) || b.nanMismatches - a.nanMismatches);
}

/** The blocks with the difference of each array, which is computed when it is asked for. The largest is active. */
export function withDifferences(pairs: readonly Pair[], findings: readonly Finding[], rules: Rules): Block[] {
  const largest = byDifference(findings).find(({ on, values }) => on !== 'field' && values > 0);
  return pairs.map((pair) => {
    const { own, block } = pair;
    const comparable = pairArrays(pair, rules).filter((arrays) => !mismatchOf(arrays));
    const added = (...places: Finding['on'][]): DataArray[] =>
      comparable.filter(({ on }) => places.includes(on)).map(differenceOf);
    const extended = (attributes: Attributes, ...places: Finding['on'][]): Attributes => {
      const differences = added(...places);
      const kept = withoutArrays(
        attributes,
        differences.map(({ name }) => name),
      );
      const { active } = withoutActiveScalars(kept);
      const shown =
        largest && places.includes(largest.on) && differences.find(({ name }) => name === largest.name + SUFFIX);
      return { arrays: [...differences, ...kept.arrays], active: shown ? { ...active, Scalars: shown.name } : active };
    };
    const dataset = {
      ...own,
      pointData: extended(own.pointData, 'mesh', 'point'),
      cellData: extended(own.cellData, 'cell'),
    };
    if (!isMesh(dataset) || !dataset.table) return { ...block, uncovered: undefined, dataset };
    const { rows, columns } = dataset.table;
    const more = added('field').filter(({ tuples }) => tuples === rows);
    const table = { rows, columns: columns + more.length };
    return { ...block, dataset: { ...dataset, fieldData: withUniqueNames([...dataset.fieldData, ...more]), table } };
  });
}
