import { CellType, FIXED_SIZE } from '../../data/cells/cell-types';
import type { Cells } from '../../data/dataset';
import { bytesPerValue } from '../../data/value-types';
import { formatCount, plural } from '../../data/wording';
import type { XmlArray } from '../../formats/xml/arrays';
import { cellArray, type CellSection, type XmlPiece } from '../../formats/xml/pieces';
import { countPositions, endsFit } from '../cells/cell-faults';
import { findConvention, firstFew } from '../cells/offset-conventions';
import { error, mergeAlike, warning, type Finding } from '../check';
import type { ValueEdit } from '../rewrite-values';
import { checkArraySizes } from '../sizes/array-sizes';
import { otherTypesOf } from '../sizes/evidence';
import { xmlDialect, type XmlExamination } from './dialect';

/** A finding whose repair changes values. Those of all pieces are made together, since each moves the offsets of the rest. */
export interface Rewrite {
  readonly finding: Finding;
  readonly title?: string;
  readonly changes?: [XmlArray, ValueEdit][];
}

const FEWEST_IDS: Partial<Record<string, number>> = { Lines: 2, Polys: 3, Strips: 3 };
const MOST_AROUND_A_POINT = 7;
const ENDS = 'VTK needs the end of each cell in "connectivity"';

export async function withRepairs(
  rewrites: readonly Rewrite[],
  { document, task }: XmlExamination,
): Promise<Finding[]> {
  const title = rewrites.find((rewrite) => rewrite.title)?.title;
  if (!title) return mergeAlike(rewrites.map(({ finding }) => finding));
  const alike = rewrites.filter((rewrite) => rewrite.title === title);
  const edits = await xmlDialect(document).rewrite(new Map(alike.flatMap(({ changes }) => changes!)), task);
  return mergeAlike(
    alike.map(({ finding }, index) => ({ ...finding, repair: { title, edits: index === 0 ? edits : [] } })),
  );
}

/** The lists whose arrays are all there and of the right size. */
export function soundSections(
  { document, blamed }: XmlExamination,
  fewestCells = 1,
): { piece: XmlPiece; section: CellSection; ids: XmlArray; offsets: XmlArray }[] {
  return document.pieces.flatMap((piece) =>
    piece.cellSections.flatMap((section) => {
      const [ids, offsets] = [cellArray(section, 'connectivity'), cellArray(section, 'offsets')];
      const isSound =
        !blamed.has(piece) &&
        section.arrays.every((array) => !blamed.has(array)) &&
        (section.name !== 'Cells' || cellArray(section, 'types'));
      return ids && offsets && isSound && section.cells >= fewestCells ? [{ piece, section, ids, offsets }] : [];
    }),
  );
}

/** Runs before the sizes are judged, since it explains one offset too many. */
export async function checkLeadingZero(examination: XmlExamination): Promise<Finding[]> {
  const { task } = examination;
  const rewrites: Rewrite[] = [];
  for (const { section, ids, offsets } of soundSections(examination, 0)) {
    const count = await offsets.payload.count(task);
    const types = await cellArray(section, 'types')?.payload.count(task);
    const offsetAt = async (index: number): Promise<number> => Number((await offsets.payload.read(index, 1, task))[0]);
    if (count < 2 || count === (types ?? section.cells) || (await offsetAt(0)) !== 0) continue;
    // The upper half of a big-endian offset that is wider than declared is 0 too.
    if ((await otherTypesOf(offsets, task)).some(({ isCertain }) => isCertain)) continue;
    // Where the count is wrong as well, the last offset tells ends from starts.
    const isOneMore = [section.cells, types].includes(count - 1);
    if (!isOneMore && (types !== undefined || (await offsetAt(count - 1)) !== (await ids.payload.count(task))))
      continue;
    const message = `"offsets" starts with 0 and has ${formatCount(count)} values for ${plural(count - 1, 'cell')}. ${ENDS}, and no leading 0. Leave it out.`;
    const changes: Rewrite['changes'] = [[offsets, (value, index): number | [] => (index === 0 ? [] : value)]];
    rewrites.push({
      finding: error('cell-offsets', offsets.declaration, message),
      title: 'Remove the leading 0',
      changes,
    });
  }
  return withRepairs(rewrites, examination);
}

function countsInIds(
  written: Cells,
  section: CellSection,
  ids: XmlArray,
  offsets: XmlArray,
  needsProof: boolean,
): Rewrite | undefined {
  const { connectivity } = written;
  const positions = countPositions(connectivity, section.cells);
  const ends = positions?.subarray(1).map((position, cell) => position - cell - 1);
  const types = section.name === 'Cells' ? written.types : undefined;
  if (!positions || !ends || !endsFit(ends, connectivity.length - section.cells, types, FEWEST_IDS[section.name]))
    return undefined;
  // A few cells may all start at the point whose id happens to be their size. A closed line ends there too.
  const repeatsFirst = (start: number, cell: number): boolean => {
    const mayBeLoop =
      positions[cell + 1] - start > 3 && (section.name === 'Lines' || types?.[cell] === CellType.PolyLine);
    return connectivity.subarray(start + 1, positions[cell + 1] - Number(mayBeLoop)).includes(connectivity[start]);
  };
  if (needsProof && section.cells <= MOST_AROUND_A_POINT && !positions.subarray(0, -1).some(repeatsFirst))
    return undefined;
  const isCount = new Uint8Array(connectivity.length + 1);
  for (const position of positions) isCount[position] = 1;
  const changes: Rewrite['changes'] = [[ids, (id, index): number | [] => (isCount[index] ? [] : id)]];
  if (ends.some((end, cell) => end !== written.offsets[cell + 1]))
    changes.push([offsets, (_, cell): number => ends[cell]]);
  const message = `"connectivity" gives each cell's number of points before its ids (${firstFew(connectivity)}), as a legacy .vtk file does. In XML it holds the ids alone: leave the ${formatCount(section.cells)} counts out.`;
  return { finding: error('cell-counts', ids.declaration, message), title: 'Remove the counts', changes };
}

async function checkOffsets(
  { piece, section, ids, offsets }: ReturnType<typeof soundSections>[number],
  { document, task }: XmlExamination,
  hasCounts: boolean,
): Promise<Rewrite[]> {
  const { written, faults } = await document.geometry.cellsOf(piece, section, task);
  const [length, ends] = [written.connectivity.length, written.offsets.subarray(1)];
  const last = ends[ends.length - 1];
  const isConsistent = !faults.offsets && !faults.size && last === length && ids.components === 1;
  const types = section.name === 'Cells' ? written.types : undefined;
  const convention =
    last === length && !faults.offsets
      ? undefined
      : findConvention(ends, length, bytesPerValue(ids.type!), types, FEWEST_IDS[section.name] ?? 1);
  const counts = countsInIds(written, section, ids, offsets, (isConsistent || convention !== undefined) && !hasCounts);
  if (counts || isConsistent) return counts ? [counts] : [];
  const needed = types?.every((type) => FIXED_SIZE[type] > 0)
    ? types.reduce((sum, type) => sum + FIXED_SIZE[type], 0)
    : last;
  const sizeFault = async (tuples: number): Promise<Finding | undefined> =>
    (await checkArraySizes([{ array: ids, tuples }], xmlDialect(document), task))[0];
  const declaration = await sizeFault(needed);
  if (declaration?.repair) return [{ finding: declaration }];
  if (convention) {
    const message = `The offsets (${firstFew(ends)}) ${convention.description}. ${ENDS} (${firstFew(convention.ends)}).`;
    return [
      {
        finding: error('cell-offsets', offsets.declaration, message),
        title: 'Write the ends of the cells',
        changes: [[offsets, (_, cell): number => convention.ends[cell]]],
      },
    ];
  }
  const falling = ends.findIndex((end, cell) => end < written.offsets[cell]);
  if (falling >= 0 || (needed === length && last !== length)) {
    const cause =
      falling >= 0
        ? `The offset of cell ${formatCount(falling)} is ${formatCount(ends[falling])}, which is below the one before it`
        : `The last offset is ${formatCount(last)}, but the cells have ${plural(length, 'id')}`;
    return [
      {
        finding: error('cell-offsets', offsets.declaration, `${cause}. ${ENDS}: a running sum of their sizes.`, {
          blames: [offsets],
        }),
      },
    ];
  }
  if (last > length) return [{ finding: (await sizeFault(last))! }];
  const spare = `"connectivity" holds ${plural(length, 'id')}, but the offsets use only ${formatCount(last)}. VTK passes over the rest: check that no cells are missing.`;
  return last < length && !faults.size ? [{ finding: warning('array-length', ids.declaration, spare) }] : [];
}

export async function checkCellOffsets(examination: XmlExamination): Promise<Finding[]> {
  const checkAll = async (hasCounts: boolean): Promise<Rewrite[]> => {
    const rewrites: Rewrite[] = [];
    for (const list of soundSections(examination)) rewrites.push(...(await checkOffsets(list, examination, hasCounts)));
    return rewrites;
  };
  const rewrites = await checkAll(false);
  // One list that surely has counts settles it for the short ones.
  const hasCounts = rewrites.some(({ finding }) => finding.code === 'cell-counts');
  return withRepairs(hasCounts ? await checkAll(true) : rewrites, examination);
}
