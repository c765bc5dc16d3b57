import type { Task } from '../../data/task';
import { quoted } from '../../data/wording';
import { BinaryPayload } from '../../formats/payloads/binary-payload';
import type { Role } from '../../formats/stored-array';
import type { XmlArray } from '../../formats/xml/arrays';
import { attributeSpan, numbersOf } from '../../formats/xml/markup/element';
import { error, warning, type Finding } from '../check';
import { checkArraySizes, type Sized } from '../sizes/array-sizes';
import { holdsTuples, otherTypesOf, sampleOf, sizesOf } from '../sizes/evidence';
import { checkNumberKinds } from '../sizes/number-kinds';
import { findSwapped } from '../sizes/swapped-values';
import { usable } from './decoding';
import { xmlDialect, type XmlExamination } from './dialect';

/** Bytes can be reversed only at the true width of their values, so a wrong type is put right first. */
async function wrongTypes(examination: XmlExamination): Promise<Finding[]> {
  const reversed = usable(examination).flatMap((array): Sized<XmlArray>[] => {
    const { payload, tuples } = array;
    if (!(payload instanceof BinaryPayload) || tuples === undefined) return [];
    return [{ array: { ...array, payload: payload.as(payload.type, !payload.isLittleEndian) }, tuples }];
  });
  const evident: Sized<XmlArray>[] = [];
  for (const sized of reversed)
    if ((await otherTypesOf(sized.array, examination.task)).some(({ isCertain }) => isCertain)) evident.push(sized);
  const findings = await checkArraySizes(evident, xmlDialect(examination.document), examination.task);
  return findings.filter(({ code }) => code === 'value-type');
}

/** Whether the values, as they are read, are of the size that their writer saw. */
async function fitsDeclaredRange({ element, payload }: XmlArray, task: Task): Promise<boolean> {
  const ends = ['RangeMin', 'RangeMax'].map((name) => Math.abs(numbersOf(element, name)?.[0] ?? NaN));
  const ratio = sizesOf(await sampleOf(payload as BinaryPayload, task)).largest / Math.max(...ends);
  return ratio > 0.01 && ratio < 1.001;
}

/** The length headers are in the declared order, but the values are not. */
export async function checkValueOrder(examination: XmlExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const swapped = await findSwapped(usable(examination), task);
  if (!swapped || (await fitsDeclaredRange(swapped.witness, task))) return [];
  const types = await wrongTypes(examination);
  if (types.length > 0) return types;
  const [declared, real] = document.storage.isLittleEndian ? ['little', 'big'] : ['big', 'little'];
  if (swapped.isDoubtful) {
    const doubt = `${quoted(swapped.witness.name)} is declared ${declared}-endian, but may be ${real}-endian: then ${swapped.example}. If so, write its values in the declared order.`;
    return [warning('byte-order', swapped.witness.declaration, doubt)];
  }
  const edits = await xmlDialect(document).rewrite(new Map(swapped.arrays.map((array) => [array, 'swap'])), task);
  const message = `The length headers are ${declared}-endian, as declared, but the values are ${real}-endian: in ${quoted(swapped.witness.name)}, ${swapped.example}. Write both in the declared order.`;
  return [
    error('byte-order', attributeSpan(document.root!, 'byte_order'), message, {
      repair: { title: 'Reverse the bytes of the values', edits },
    }),
  ];
}

/** Only arrays of the right size are judged, since values of another width look like anything. */
async function checkKinds(examination: XmlExamination, roles: readonly Role[]): Promise<Finding[]> {
  const { document, task } = examination;
  const arrays: XmlArray[] = [];
  for (const array of usable(examination).filter(({ role }) => roles.includes(role)))
    if (array.tuples === undefined || (await holdsTuples(array, array.tuples, task))) arrays.push(array);
  return checkNumberKinds(arrays, xmlDialect(document), task);
}

export function checkGeometryKinds(examination: XmlExamination): Promise<Finding[]> {
  return checkKinds(examination, ['points', 'coordinates', 'topology']);
}

export function checkFieldKinds(examination: XmlExamination): Promise<Finding[]> {
  return checkKinds(examination, ['point', 'cell', 'field']);
}
