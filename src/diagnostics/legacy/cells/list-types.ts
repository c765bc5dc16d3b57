import { FIXED_SIZE } from '../../../data/cells/cell-types';
import type { Task } from '../../../data/task';
import { bytesPerValue, toNumbers, type NumericType, type NumericValues } from '../../../data/value-types';
import { plural } from '../../../data/wording';
import { replace, type Edit } from '../../../formats/bytes/edits';
import { lineEndOf, readByteText } from '../../../formats/bytes/text';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { readList, walkCounts, type LegacyList } from '../../../formats/legacy/cell-lists';
import { integerOf } from '../../../formats/legacy/scan/statement';
import { nameOfType, typeNameOf } from '../../../formats/legacy/vocabulary';
import { BinaryPayload } from '../../../formats/payloads/binary-payload';
import { packValues } from '../../../formats/payloads/packing';
import { idsOf } from '../../../formats/read-cells';
import { lengthOf } from '../../../platform/byte-source';
import { endsFit } from '../../cells/cell-faults';
import { error, mergeAlike, type Finding } from '../../check';
import { checkArraySizes } from '../../sizes/array-sizes';
import { sampleOf } from '../../sizes/evidence';
import { legacyDialect } from '../dialect';
import { cellsIn, isMisfit, usableArrays, type LegacyExamination } from '../evidence';
import { restOfLine, shown } from '../lines';

const OTHER_TYPES: readonly NumericType[] = ['Int64', 'UInt8', 'Int16', 'Float32', 'Float64'];
const ID_TYPES = ['int', 'long', 'vtktypeint64', 'vtkIdType'];
const LARGEST_SIZE = 1 << 20;

/** The values of a list that has no type word, if they make sense in `type`. */
async function idsAs(array: LegacyArray, type: NumericType, task: Task): Promise<Int32Array | undefined> {
  const { statement, tuples } = array;
  const payload = (array.payload as BinaryPayload).as(type);
  const [held, cells] = [await payload.count(task), integerOf(statement.fields.count) ?? NaN];
  const isTypes = statement.keyword === 'CELL_TYPES';
  // The size may leave out the counts as well.
  if (held === 0 || (held !== tuples && (isTypes || held !== tuples! + cells))) return undefined;
  const sample = await sampleOf(payload, task);
  if (!(sample[0] > 0 && sample[0] < LARGEST_SIZE) || !sample.every(Number.isInteger)) return undefined;
  const ids = await idsOf({ ...array, payload }, task);
  if (isTypes) return ids.every((each) => FIXED_SIZE[each] >= 0) ? ids : undefined;
  const walk = walkCounts(ids);
  return walk.cells === cells && walk.used === ids.length ? ids : undefined;
}

async function untypedFault(array: LegacyArray, task: Task): Promise<Finding | undefined> {
  const { keyword, body, slot } = array.statement;
  for (const type of OTHER_TYPES) {
    if (!isMisfit(array) && type !== 'Float32') continue;
    const ids = await idsAs(array, type, task);
    if (!ids) continue;
    const what = type.startsWith('Float')
      ? `${nameOfType(type)}s`
      : `integers of ${plural(bytesPerValue(type), 'byte')}`;
    const message = `${keyword} holds ${plural(ids.length, 'value')} in ${plural(lengthOf(body), 'byte')}: they are ${what}, but this list always has integers of 4 bytes. Write it as int32.`;
    const edits = [replace({ start: slot.start, end: body.end }, packValues(ids, 'Int32', false))];
    return error('value-type', array.declaration, message, {
      repair: { title: 'Write the lists as 32-bit integers', edits },
    });
  }
  return undefined;
}

async function asType(array: LegacyArray, name: string, task: Task): Promise<Edit[]> {
  const { payload, statement } = array;
  const declared = replace(statement.fields.type!, name);
  if (!(payload instanceof BinaryPayload)) return [declared];
  const values = Int32Array.from(toNumbers((await payload.read(0, Infinity, task)) as NumericValues));
  return [declared, replace(payload.span, packValues(values, 'Int32', false))];
}

async function mixedTypes({ offsets, connectivity }: LegacyList, task: Task): Promise<Finding[]> {
  if (!offsets?.type || !connectivity?.type) return [];
  const words = [offsets, connectivity].map(({ statement }) => statement.fields.type!);
  const names = words.map(({ text }) => typeNameOf(text)!);
  if (names[0] === names[1] && ID_TYPES.includes(names[0])) return [];
  const wrong = [offsets, connectivity].filter((_, i) => names[i] !== 'int');
  if (wrong.some(({ type }) => type === 'String'))
    return [
      error('value-type', offsets.declaration, 'A list of cells holds integers, not strings. Declare it int.', {
        isFinal: true,
      }),
    ];
  const edits = (await Promise.all(wrong.map((array) => asType(array, 'int', task)))).flat();
  const message = `OFFSETS is ${shown(words[0])} and CONNECTIVITY is ${shown(words[1])}, but VTK needs one type for both, int or vtktypeint64.`;
  const repair = { title: 'Make both int', edits };
  return [error('value-type', wrong[0].declaration, `${message} ${repair.title}.`, { repair })];
}

function binaryLists(examination: LegacyExamination): LegacyArray[] {
  return usableArrays(examination).filter(
    ({ role, payload }) => role === 'topology' && payload instanceof BinaryPayload,
  );
}

/** CELL_TYPES and the lists before version 5 declare no type. */
export async function checkUntypedLists(examination: LegacyExamination): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const array of binaryLists(examination).filter(({ statement }) => !statement.fields.type)) {
    const finding = await untypedFault(array, examination.task);
    if (finding) findings.push(finding);
  }
  return mergeAlike(findings);
}

/** The types of OFFSETS and CONNECTIVITY. */
export async function checkTypedLists(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const typed = binaryLists(examination).filter(
    ({ statement, tuples }) => statement.fields.type && tuples !== undefined,
  );
  const sizes = await checkArraySizes(
    typed.map((array) => ({ array, tuples: array.tuples! })),
    legacyDialect(document),
    task,
  );
  const findings = sizes.filter(({ code }) => code === 'value-type');
  if (findings.length > 0) return mergeAlike(findings);
  for (const list of document.lists) findings.push(...(await mixedTypes(list, task)));
  return mergeAlike(findings);
}

function charactersIn(text: string, count: number, separator: string): Uint8Array | undefined {
  const stride = 1 + separator.length;
  for (let i = 1; i < count; i++) if (!text.startsWith(separator, stride * i - separator.length)) return undefined;
  return text.length > stride * (count - 1)
    ? Uint8Array.from({ length: count }, (_, i) => text.charCodeAt(stride * i))
    : undefined;
}

/** C++ streams print a uint8_t as a character, and several cell types are white space. */
export async function checkTypeCharacters({ document, task, blamed }: LegacyExamination): Promise<Finding[]> {
  const { source, header } = document;
  const list = document.lists.find(({ types }) => types?.type && !blamed.has(types));
  if (!list?.types || header.isBinary) return [];
  const { slot, span } = list.types.statement;
  const cells = cellsIn(list);
  if (
    cells === 0 ||
    lengthOf(slot) > 3 * cells + 256 ||
    /\d/.test(readByteText(source, slot.start, Math.min(slot.end, slot.start + 256)))
  )
    return [];
  const start = span.end + restOfLine(source, span.end).length + lineEndOf(source).length;
  const text = readByteText(source, start, slot.end);
  const { offsets, connectivity } = await readList({ ...list, types: undefined }, task);
  const types = ['\r\n', '\n', ' ', '']
    .flatMap((separator) => charactersIn(text, cells, separator) ?? [])
    .find(
      (reading) =>
        reading.every((type) => FIXED_SIZE[type] >= 0) && endsFit(offsets.subarray(1), connectivity.length, reading),
    );
  if (!types) return [];
  const message = `CELL_TYPES holds ${plural(cells, 'character')} where numbers belong: a C++ stream prints a uint8_t as a character. Cast each type to int.`;
  const edits = [replace({ start, end: slot.end }, types.join(lineEndOf(source)), lineEndOf(source))];
  return [error('number-spelling', span, message, { repair: { title: 'Write the types as numbers', edits } })];
}
