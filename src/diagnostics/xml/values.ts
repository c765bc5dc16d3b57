import { CellType } from '../../data/cells/cell-types';
import { renumberOldHexahedra } from '../../formats/hexahedron-order';
import { cellDimensions, pointDimensions } from '../../data/extent';
import { GHOST_ARRAY } from '../../data/ghosts';
import { formatNumber, quoted } from '../../data/wording';
import { TextPayload } from '../../formats/payloads/text-payload';
import type { XmlArray } from '../../formats/xml/arrays';
import { attributeSpan, numbersOf } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { cellArray } from '../../formats/xml/pieces';
import { checkCellShapes, ROW_ORDER, rowOrderMessage, typeInRowOrder } from '../cells/cell-shapes';
import { hasCrossedEdges } from '../cells/hexahedron-edges';
import { error, hint, mergeAlike, warning, type Finding } from '../check';
import { checkAxisOrder } from '../values/axis-order';
import { checkNonFinite, surveyOf } from '../values/value-checks';
import { soundSections } from './cell-lists';
import { usable } from './decoding';
import { xmlDialect, type XmlExamination } from './dialect';

const FIRST_WITH_FACE_LISTS = 2.3;

export function checkFaceLayout({ document: { root, pieces, version } }: XmlExamination): Finding[] {
  const has = (name: string): boolean =>
    pieces.some(({ cellSections }) => cellSections.some((section) => section.cells > 0 && cellArray(section, name)));
  const isNew = has('polyhedron_to_faces');
  if (isNew === has('faces') || isNew === version >= FIRST_WITH_FACE_LISTS) return [];
  const meant = isNew ? '2.3' : '2.2';
  const repair = { title: `Set version="${meant}"`, edits: [setAttribute(root!, 'version', meant)] };
  const message = `The faces of the polyhedra are in the layout of ${isNew ? 'version 2.3 and later' : 'versions before 2.3'}, but the file has version ${version}, so ${isNew ? '' : 'newer '}VTK passes over them. ${repair.title}.`;
  return [(isNew ? error : warning)('file-version', attributeSpan(root!, 'version'), message, { repair })];
}

export async function checkShapes(examination: XmlExamination): Promise<Finding[]> {
  const { document, blamed, task } = examination;
  const findings: Finding[] = [];
  for (const { piece, section, ids } of soundSections(examination)) {
    const array = piece.arrays.find(({ role }) => role === 'points');
    if (!array || blamed.has(array)) continue;
    const [points, { cells, degrees }] = [
      await document.geometry.pointsOf(array, task),
      await document.geometry.cellsOf(piece, section, task),
    ];
    const twisted = typeInRowOrder(points, cells);
    if (twisted === undefined) findings.push(...checkCellShapes(points, cells, ids.declaration, task));
    else {
      const order = cells.connectivity.slice();
      cells.types.forEach((type, cell) => {
        const start = cells.offsets[cell];
        if (type === twisted)
          order.set(
            ROW_ORDER.slice(0, type === CellType.Quad ? 4 : 8).map((corner) => cells.connectivity[start + corner]),
            start,
          );
      });
      const edits =
        document.pieces.length > 1
          ? undefined
          : await xmlDialect(document).rewrite(new Map([[ids, (id, index): number => order[index] ?? id]]), task);
      findings.push(
        warning('node-order', ids.declaration, rowOrderMessage(twisted), {
          repair: edits && { title: 'Reorder the corners', edits },
        }),
      );
    }
    const isOld = document.version < 2.1;
    if (degrees || !hasCrossedEdges(points, isOld ? renumberOldHexahedra(cells) : cells)) continue;
    const repair = {
      title: `Set version="${isOld ? '2.2' : '2.0'}"`,
      edits: [setAttribute(document.root!, 'version', isOld ? '2.2' : '2.0')],
    };
    const message = `The higher-order hexahedra are warped: their nodes are in the order of VTK ${isOld ? '9' : '8'}, but version ${document.version} means that of VTK ${isOld ? '8' : '9'}. ${repair.title}.`;
    if (!findings.some(({ code }) => code === 'file-version'))
      findings.push(warning('file-version', attributeSpan(document.root!, 'version'), message, { repair }));
  }
  return mergeAlike(findings);
}

async function staleRange(array: XmlArray, { task }: XmlExamination): Promise<Finding[]> {
  const [min, max] = ['RangeMin', 'RangeMax'].map((name) => numbersOf(array.element, name)?.[0]);
  if (min === undefined || max === undefined || array.type === 'String' || array.role === 'topology') return [];
  const { range, componentRanges, nonFinite } = await surveyOf(array, task);
  const slack = 1e-4 * Math.max(...range.map(Math.abs));
  const isDeclared = ([low, high]: number[]): boolean => Math.abs(min - low) <= slack && Math.abs(max - high) <= slack;
  const [lows, highs] = [0, 1].map((end) => Array.from(componentRanges.filter((_, i) => i % 2 === end)));
  // Writers differ in which range they give for vectors.
  const accepted = [range, [Math.min(...lows), Math.max(...highs)], ...lows.map((low, i) => [low, highs[i]])];
  if (nonFinite > 0 || range[0] > range[1] || accepted.some(isDeclared)) return [];
  const edits = ['RangeMin', 'RangeMax'].map((name, end) => setAttribute(array.element, name, String(range[end])));
  const message = `${quoted(array.name)} declares the range ${formatNumber(min)} to ${formatNumber(max)}, but its ${array.components > 1 ? 'magnitudes' : 'values'} run from ${formatNumber(range[0])} to ${formatNumber(range[1])}. Correct RangeMin and RangeMax, or leave them out.`;
  return [
    hint('stale-range', attributeSpan(array.element, 'RangeMin'), message, {
      repair: { title: 'Correct the range', edits },
    }),
  ];
}

export async function checkValues(examination: XmlExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const arrays = usable(examination);
  const stale: Finding[] = [];
  // Newer VTK leaves ghosts out of the range, and its own ranges for trees are often wrong.
  for (const array of document.kind?.kind === 'tree' || arrays.some(({ name }) => name === GHOST_ARRAY) ? [] : arrays)
    stale.push(...(await staleRange(array, examination)));
  const [piece] = document.pieces;
  const extent = piece?.extent;
  const dimensionsOf = ({ role }: { role: string }): ReturnType<typeof pointDimensions> =>
    (role === 'cell' ? cellDimensions : pointDimensions)(extent!);
  const order = extent
    ? await checkAxisOrder(
        piece.arrays.filter((array) => arrays.includes(array)),
        dimensionsOf,
        task,
      )
    : [];
  return [...mergeAlike(stale), ...(await checkNonFinite(arrays, task)), ...order];
}

function mixedIdTypes(ids: XmlArray, offsets: XmlArray): Finding[] {
  if (ids.type === offsets.type) return [];
  const types = `"offsets" is ${offsets.type} and "connectivity" is ${ids.type}`;
  if (offsets.type !== 'Int32' || (ids.type !== 'UInt64' && ids.type !== 'Float64')) {
    const message = `${types}. ParaView 5.8 and 5.9 need them to have one type.`;
    return [hint('portability', attributeSpan(offsets.element, 'type'), message)];
  }
  // An id has the same bytes with a sign as without.
  const repair =
    ids.type === 'UInt64'
      ? { title: 'Declare it Int64', edits: [setAttribute(ids.element, 'type', 'Int64')] }
      : undefined;
  const message = `${types}, a pair that VTK 9.1 refuses. Write both as Int64.`;
  return [warning('portability', attributeSpan(ids.element, 'type'), message, { repair })];
}

/** What this VTK reads, but another version or machine may not. */
export function checkPortability(examination: XmlExamination): Finding[] {
  const { document, task } = examination;
  const { root } = document;
  const arrays = usable(examination);
  const findings = soundSections(examination).flatMap(({ ids, offsets }) => mixedIdTypes(ids, offsets));
  if (!root!.attributes.get('byte_order') && arrays.some(({ frame }) => frame)) {
    const repair = {
      title: 'Set byte_order="LittleEndian"',
      edits: [setAttribute(root!, 'byte_order', 'LittleEndian')],
    };
    findings.push(
      hint(
        'portability',
        root!.nest.tag.span,
        `Without byte_order, VTK takes the order of the machine that reads the file. ${repair.title}.`,
        { repair },
      ),
    );
  }
  for (const { payload, name } of arrays) {
    const sighting =
      payload instanceof TextPayload
        ? [...payload.oddities(task).nonFinite].find(([spelling]) => /^-inf$/i.test(spelling))
        : undefined;
    if (sighting)
      findings.push(
        warning(
          'portability',
          sighting[1].first,
          `VTK reads "-inf" in the text of ${quoted(name)} as +inf. Write the array in binary to keep the sign.`,
        ),
      );
  }
  return mergeAlike(findings);
}
