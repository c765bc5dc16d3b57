import { CellType, FIXED_SIZE } from '../../../data/cells/cell-types';
import type { Task } from '../../../data/task';
import { formatCount, plural } from '../../../data/wording';
import { insertAt } from '../../../formats/bytes/edits';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import type { LegacyList } from '../../../formats/legacy/cell-lists';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { integerOf } from '../../../formats/legacy/scan/statement';
import { ATTRIBUTES } from '../../../formats/legacy/vocabulary';
import { idsOf } from '../../../formats/read-cells';
import {
  countPositions,
  describeCellFaults,
  faceStreamIds,
  oneBasedMessage,
  type CellList,
} from '../../cells/cell-faults';
import { error, mergeAlike, type Finding } from '../../check';
import { checkArraySizes } from '../../sizes/array-sizes';
import { allHold } from '../../sizes/counts';
import { legacyDialect, rewriteValues } from '../dialect';
import { cellsIn, cellTotal, tuplesWanted, type LegacyExamination } from '../evidence';
import { restOfLine } from '../lines';
import { recount } from '../sizes/recount';
import { explainCounted } from './counted-lists';
import { evidenceOf, soundLists } from './list-evidence';
import { explainOffsets } from './offset-lists';

async function explain(document: LegacyDocument, list: LegacyList, task: Task): Promise<Finding | undefined> {
  const evidence = await evidenceOf(list, task);
  const { counted, offsets, connectivity } = list;
  if (counted)
    return explainCounted(document, { ...evidence, array: counted, values: await idsOf(counted, task) }, task);
  return evidence.count === 0
    ? undefined
    : explainOffsets(document, { ...evidence, offsets: offsets!, connectivity: connectivity! }, task);
}

async function explainAll(
  examination: LegacyExamination,
  isInDoubt: (list: LegacyList) => Promise<boolean>,
): Promise<Finding[]> {
  const { document, task } = examination;
  const findings: Finding[] = [];
  for (const list of soundLists(examination)) {
    const finding = (await isInDoubt(list)) && (await explain(document, list, task));
    if (finding) findings.push({ ...finding, kind: finding.code === 'count' ? 'heading' : undefined });
  }
  return mergeAlike(findings);
}

/** Whether each data array is in a section, and holds what that section and the shape ask for. */
async function dataFits(document: LegacyDocument, task: Task): Promise<boolean> {
  const isPlaced = (array: LegacyArray): boolean =>
    !(array.role === 'field' && ATTRIBUTES[array.statement.keyword]) && array.tuples === tuplesWanted(document, array);
  const cells = integerOf(document.statement('CELL_DATA')?.fields.count) ?? cellTotal(document);
  const data = document.arrays.filter(({ role, type }) => type && (role === 'point' || role === 'cell'));
  return cells === cellTotal(document) && document.arrays.every(isPlaced) && (await allHold(data, task));
}

/** Lists whose declared sizes contradict the file. The others are not decoded yet. */
export async function checkListSizes(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const isDataAmiss = !(await dataFits(document, task));
  return explainAll(examination, async (list) => {
    const parts = [list.counted, list.offsets, list.connectivity, list.types].filter((part) => part !== undefined);
    return isDataAmiss || (list.types?.tuples ?? cellsIn(list)) !== cellsIn(list) || !(await allHold(parts, task));
  });
}

export function checkListValues(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  return explainAll(examination, async (list) => {
    const { written, faults } = await document.cellsOf(list, task);
    const { offsets, connectivity, faces } = written;
    const cells = offsets.length - 1;
    const size = integerOf(list.statement.fields.size)! - (list.counted ? cells : 0);
    return (
      !!(faces ?? faults.size ?? faults.offsets) ||
      cells !== cellsIn(list) ||
      offsets[cells] !== size ||
      connectivity.length !== size
    );
  });
}

/** The number after CELL_TYPES, and its values, against the cells. */
export async function checkTypeCount(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const list = soundLists(examination).find(({ types }) => types);
  if (!list?.types) return [];
  const { types } = list;
  const [cells, held, declared] = [cellsIn(list), await types.payload.count(task), types.tuples!];
  const { first } = types.statement;
  if (held + 1 === cells && FIXED_SIZE[declared] >= 0 && restOfLine(document.source, first.end).trim() === '') {
    const repair = { title: `Write CELL_TYPES ${cells}`, edits: [insertAt(first.end, ` ${cells}`)] };
    return [
      error('count', first, `CELL_TYPES lacks its count, so VTK takes the first type for it. ${repair.title}.`, {
        repair,
      }),
    ];
  }
  if (held !== cells) return checkArraySizes([{ array: types, tuples: cells }], legacyDialect(document), task);
  if (declared === cells) return [];
  const repair = {
    title: `Set the count to ${cells}`,
    edits: recount(document, [types.statement], 'cell', declared, cells),
  };
  const message = `CELL_TYPES declares ${plural(declared, 'cell')}, but CELLS and its own values agree on ${formatCount(cells)}. ${repair.title}.`;
  return [error('count', types.declaration, message, { repair })];
}

export function idsArrayOf({ counted, connectivity }: LegacyList): LegacyArray {
  return (counted ?? connectivity)!;
}

/** 1 at each point id of a list, and 0 at the counts of its cells and faces. */
async function idPlaces(list: LegacyList, types: Uint8Array, task: Task): Promise<Uint8Array> {
  const values = await idsOf(idsArrayOf(list), task);
  const starts = list.counted ? countPositions(values, cellsIn(list))! : await idsOf(list.offsets, task);
  const isId = new Uint8Array(values.length);
  for (let cell = 0; cell + 1 < starts.length; cell++) {
    const [start, end] = [starts[cell] + Number(!!list.counted), starts[cell + 1]];
    if (types[cell] === CellType.Polyhedron) isId.set(faceStreamIds(values.subarray(start, end)), start);
    else isId.fill(1, start, end);
  }
  return isId;
}

export async function checkCellIds(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const lists = soundLists(examination).filter((list) => cellsIn(list) > 0);
  const described: CellList[] = [];
  for (const list of lists) {
    const idsAt = idsArrayOf(list).declaration;
    const typesAt = list.types?.declaration ?? idsAt;
    described.push({ ...(await document.cellsOf(list, task)), points: document.points, idsAt, typesAt });
  }
  const message = oneBasedMessage(described);
  if (!message)
    return mergeAlike(
      described.flatMap(describeCellFaults).map((each) => ({ ...each, blames: lists.map(idsArrayOf) })),
    );
  const edits = [];
  for (const [index, list] of lists.entries()) {
    const isId = await idPlaces(list, described[index].written.types, task);
    edits.push(...(await rewriteValues(idsArrayOf(list), (id, at) => id - isId[at], task)));
  }
  return [error('one-based', described[0].idsAt, message, { repair: { title: 'Subtract 1 from each id', edits } })];
}
