import { FIXED_SIZE } from '../../data/cells/cell-types';
import type { Cells } from '../../data/dataset';
import { bytesPerValue } from '../../data/value-types';
import { formatCount, plural } from '../../data/wording';
import { replace } from '../../formats/bytes/edits';
import { readByteText } from '../../formats/bytes/text';
import { readIds } from '../../formats/payloads/payload';
import type { XmlArray } from '../../formats/xml/arrays';
import { cellArray, type CellSection, type XmlPiece } from '../../formats/xml/pieces';
import {
  countPositions,
  describeCellFaults,
  endsFit,
  faceStreamIds,
  oneBasedMessage,
  type CellList,
} from '../cells/cell-faults';
import { findConvention, firstFew } from '../cells/offset-conventions';
import { error, mergeAlike, warning, type Finding } from '../check';
import type { ValueEdit } from '../rewrite-values';
import { checkArraySizes } from '../sizes/array-sizes';
import { xmlDialect, type XmlExamination } from './dialect';

/** A finding whose repair changes values. Those of all pieces are made together, since each moves the offsets of the rest. */
interface Rewrite {
  readonly finding: Finding;
  readonly title?: string;
  readonly changes?: [XmlArray, ValueEdit][];
}

const FEWEST_IDS: Partial<Record<string, number>> = { Lines: 2, Polys: 3, Strips: 3 };
const ENDS = 'VTK needs the end of each cell in "connectivity"';

async function withRepairs(rewrites: readonly Rewrite[], { document, task }: XmlExamination): Promise<Finding[]> {
  const title = rewrites.find((rewrite) => rewrite.title)?.title;
  if (!title) return mergeAlike(rewrites.map(({ finding }) => finding));
  const alike = rewrites.filter((rewrite) => rewrite.title === title);
  const edits = await xmlDialect(document).rewrite(new Map(alike.flatMap(({ changes }) => changes!)), task);
  return mergeAlike(
    alike.map(({ finding }, index) => ({ ...finding, repair: { title, edits: index === 0 ? edits : [] } })),
  );
}

/** The lists whose arrays are all there and of the right size. */
export function soundSections({
  document,
  blamed,
}: XmlExamination): { piece: XmlPiece; section: CellSection; ids: XmlArray; offsets: XmlArray }[] {
  return document.pieces.flatMap((piece) =>
    piece.cellSections.flatMap((section) => {
      const [ids, offsets] = [cellArray(section, 'connectivity'), cellArray(section, 'offsets')];
      const isSound =
        !blamed.has(piece) &&
        section.arrays.every((array) => !blamed.has(array)) &&
        (section.name !== 'Cells' || cellArray(section, 'types'));
      return ids && offsets && isSound && section.cells > 0 ? [{ piece, section, ids, offsets }] : [];
    }),
  );
}

/** Runs before the sizes are judged, since it explains one offset too many. */
export async function checkLeadingZero(examination: XmlExamination): Promise<Finding[]> {
  const { task } = examination;
  const rewrites: Rewrite[] = [];
  for (const { section, offsets } of soundSections(examination)) {
    const count = await offsets.payload.count(task);
    const cells = [section.cells, await cellArray(section, 'types')?.payload.count(task)];
    if (!cells.includes(count - 1) || Number((await offsets.payload.read(0, 1, task))[0]) !== 0) continue;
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

/** C++ streams print a uint8_t as a character, and several cell types are white space. */
export async function checkTypeCharacters(examination: XmlExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const findings: Finding[] = [];
  for (const { section, offsets } of soundSections(examination)) {
    const array = cellArray(section, 'types');
    const { tag, close } = array?.element.nest ?? {};
    if (
      array?.payload.encoding !== 'ascii' ||
      !tag ||
      !close ||
      close.span.start - tag.span.end > 64 * section.cells + 256
    )
      continue;
    const span = { start: tag.span.end, end: close.span.start };
    if (/\d/.test(readByteText(document.source, span.start, Math.min(span.end, span.start + 256)))) continue;
    const text = readByteText(document.source, span.start, span.end);
    const inner = text.replace(/^\r?\n|\r?\n *$/g, '');
    const readings = [
      inner.replaceAll(' ', ''),
      text.replace(/^\n|\n *$| /g, ''),
      text.replaceAll(' ', ''),
      text.replace(/ |\r?\n/g, ''),
      inner.replaceAll(' ', '').replace(/(.)\r?\n/gs, '$1'),
    ];
    const ends = await readIds(offsets.payload, task);
    const types = readings
      .map((reading) => Uint8Array.from(reading, (character) => character.charCodeAt(0)))
      .find(
        (reading) =>
          reading.length === section.cells &&
          reading.every((type) => FIXED_SIZE[type] >= 0) &&
          endsFit(ends, ends[ends.length - 1], reading),
      );
    if (!types) continue;
    const message = `"types" holds ${plural(types.length, 'character')} where numbers belong: a C++ stream prints a uint8_t as a character. Cast each type to int.`;
    findings.push(
      error('number-spelling', array.declaration, message, {
        repair: { title: 'Write the types as numbers', edits: [replace(span, `\n${types.join(' ')}\n`)] },
      }),
    );
  }
  return mergeAlike(findings);
}

function countsInIds(
  written: Cells,
  section: CellSection,
  ids: XmlArray,
  offsets: XmlArray,
  isConsistent: boolean,
): Rewrite | undefined {
  const { connectivity } = written;
  const positions = countPositions(connectivity, section.cells);
  const ends = positions?.subarray(1).map((position, cell) => position - cell - 1);
  const types = section.name === 'Cells' ? written.types : undefined;
  if (!positions || !ends || !endsFit(ends, connectivity.length - section.cells, types, FEWEST_IDS[section.name]))
    return undefined;
  // A few cells may all start at the point whose id happens to be their size.
  const repeatsFirst = (start: number, cell: number): boolean =>
    connectivity.subarray(start + 1, positions[cell + 1]).includes(connectivity[start]);
  if (isConsistent && section.cells < 16 && !positions.subarray(0, -1).some(repeatsFirst)) return undefined;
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
): Promise<Rewrite[]> {
  const { written, faults } = await document.geometry.cellsOf(piece, section, task);
  const [length, ends] = [written.connectivity.length, written.offsets.subarray(1)];
  const last = ends[ends.length - 1];
  const isConsistent = !faults.offsets && !faults.size && last === length && ids.components === 1;
  const counts = countsInIds(written, section, ids, offsets, isConsistent);
  if (counts || isConsistent) return counts ? [counts] : [];
  const types = section.name === 'Cells' ? written.types : undefined;
  const needed = types?.every((type) => FIXED_SIZE[type] > 0)
    ? types.reduce((sum, type) => sum + FIXED_SIZE[type], 0)
    : last;
  const sizeFault = async (tuples: number): Promise<Finding | undefined> =>
    (await checkArraySizes([{ array: ids, tuples }], xmlDialect(document), task))[0];
  const declaration = await sizeFault(needed);
  if (declaration?.repair) return [{ finding: declaration }];
  const convention =
    last === length && !faults.offsets
      ? undefined
      : findConvention(ends, length, bytesPerValue(ids.type!), types, FEWEST_IDS[section.name] ?? 1);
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
  const rewrites: Rewrite[] = [];
  for (const list of soundSections(examination)) rewrites.push(...(await checkOffsets(list, examination)));
  return withRepairs(rewrites, examination);
}

export async function checkCellIds(examination: XmlExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const rewrites: Rewrite[] = [];
  const sections = soundSections(examination);
  for (const piece of document.pieces) {
    const lists: CellList[] = [];
    const changes: [XmlArray, ValueEdit][] = [];
    for (const { section, ids } of sections.filter((each) => each.piece === piece)) {
      const typesAt = (cellArray(section, 'types') ?? ids).declaration;
      lists.push({
        ...(await document.geometry.cellsOf(piece, section, task)),
        points: piece.points,
        idsAt: ids.declaration,
        typesAt,
      });
      const [streams, faceIds] = [cellArray(section, 'faces'), cellArray(section, 'face_connectivity')];
      for (const array of faceIds ? [ids, faceIds] : [ids]) changes.push([array, (id): number => id - 1]);
      const isId =
        streams && lists[lists.length - 1].faults.pointId && faceStreamIds(await readIds(streams.payload, task));
      if (isId && !(await readIds(streams.payload, task)).some((id, index) => isId[index] && id === 0))
        changes.push([streams, (id, index): number => id - isId[index]]);
    }
    const message = oneBasedMessage(lists);
    if (message)
      rewrites.push({
        finding: error('one-based', lists[0].idsAt, message),
        title: 'Subtract 1 from each id',
        changes,
      });
    else
      rewrites.push(
        ...lists.flatMap(describeCellFaults).map((finding) => ({ finding: { ...finding, blames: [piece] } })),
      );
  }
  return withRepairs(rewrites, examination);
}
