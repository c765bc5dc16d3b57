import { printable, quoted } from '../../data/wording';
import { follow, type FileIndex } from '../../formats/indexes/file-index';
import { isIndexName, mayHoldBlocks, MOST_NESTED_INDEXES } from '../../formats/indexes/kinds';
import type { FilePath } from '../../platform/file-path';
import { error, merge, type Examination, type Finding } from '../check';
import { distrustsNames, entriesReader } from './nested';

/** The files that a file lists, as far as they may be indexes. */
type Listed = (place: FilePath) => FilePath[];

/** The files from `from` on that lead back to one on the `trail`, if any do. */
function wayBack(
  from: FilePath,
  trail: readonly string[],
  cleared: Set<string>,
  listedIn: Listed,
): FilePath[] | undefined {
  // A link to a folder can give one file ever longer paths.
  if (trail.includes(from.path) || trail.length > MOST_NESTED_INDEXES) return [from];
  if (cleared.has(from.path)) return undefined;
  for (const next of listedIn(from)) {
    const way = wayBack(next, [...trail, from.path], cleared, listedIn);
    if (way) return [from, ...way];
  }
  cleared.add(from.path);
  return undefined;
}

/** Pieces of a parallel file are never indexes, so a long run of those is not searched. */
export function checkCycles({ document, task }: Examination<FileIndex>): Finding[] {
  const [{ place, references }, entriesOf] = [document, entriesReader(document, task)];
  if (!place) return [];
  const opensAll = distrustsNames(place);
  const listedIn: Listed = (index) => {
    const paths = new Set(entriesOf(index).map(({ path }) => path));
    return [...paths].filter((path) => opensAll || isIndexName(path)).map((path) => follow(index, path));
  };
  const cleared = new Set<string>();
  const findings = references.flatMap(({ path, span }, number): Finding[] => {
    const next = follow(place, path);
    if (next.path !== place.path && !opensAll && !mayHoldBlocks(path)) return [];
    task.report('Following references', number / references.length);
    const way = wayBack(next, [place.path], cleared, listedIn);
    // The file in the cycle that is listed here reports a cycle that does not come back this far.
    if (!way || (way.length < MOST_NESTED_INDEXES && way[way.length - 1].path !== place.path)) return [];
    const route = [place, ...way.slice(0, 6)].map(({ name }) => printable(name)).join(' → ');
    const message = `${quoted(place.name)} includes itself: ${route}. VTK would read it without end. Remove this entry.`;
    const tooDeep = `${quoted(path)} leads through more than ${MOST_NESTED_INDEXES} indexes, or back to itself by a link. Nest them less deeply.`;
    return [error('cycle', span, way.length < MOST_NESTED_INDEXES ? message : tooDeep)];
  });
  return findings.length > 0 ? [merge(findings)] : [];
}
