import { arrayNamed } from '../../data/data-array';
import { isMesh, type Dataset } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { pointDimensions, cellDimensions } from '../../data/extent';
import { GHOST_ARRAY } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { allocateLike, bytesOf, storageType, type NumericValues } from '../../data/value-types';
import { quoted } from '../../data/wording';
import { joinSources, memorySource, type ByteSource } from '../../platform/byte-source';
import { countOf, dtypeOf, holdsNumbers, valuesPerElement, type ElementType } from '../arrays/element-types';
import type { Order, Variable } from '../arrays/variable';
import { fromByteText } from '../bytes/text';
import { BinaryPayload } from '../payloads/binary-payload';
import { NPY_MAGIC } from './header';

const ALIGNMENT = 64;

function npyFile(descr: string, order: Order, shape: readonly number[], values: ByteSource): ByteSource {
  const sizes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const text = `{'descr': '${descr}', 'fortran_order': ${order === 'F' ? 'True' : 'False'}, 'shape': (${sizes}), }`;
  const length = ALIGNMENT * Math.ceil((text.length + 11) / ALIGNMENT) - 10;
  const header = `${NPY_MAGIC}\x01\0${String.fromCharCode(length & 255, length >> 8)}${text.padEnd(length - 1)}\n`;
  return joinSources([memorySource(fromByteText(header)), values]);
}

/** An array with its own shape and order. Stored bytes are copied as they are, so it need not fit in memory. */
export async function variableAsNpy(variable: Variable, step: number, task: Task): Promise<ByteSource> {
  const { name, type, order } = variable;
  const { shape, payload } = variable.at(Math.min(step, variable.steps - 1));
  const count = countOf(shape) * valuesPerElement(type);
  if (type === 'String') throw new LensError(`${quoted(name)} is text, which is not written to .npy.`);
  if ((await payload.count(task)) < count) throw new LensError(`The file holds only a part of ${quoted(name)}.`);
  if (payload instanceof BinaryPayload && payload.plain)
    return npyFile(dtypeOf(type, payload.isLittleEndian), order, shape, payload.plain);
  const values = (await payload.read(0, count, task)) as NumericValues;
  return npyFile(dtypeOf(type, true), order, shape, memorySource(bytesOf(values)));
}

function componentsLast(values: NumericValues, components: number): NumericValues {
  if (components === 1) return values;
  const [planes, tuples] = [allocateLike(values, values.length), values.length / components];
  for (let component = 0; component < components; component++) {
    for (let tuple = 0; tuple < tuples; tuple++)
      planes[component * tuples + tuple] = values[tuple * components + component];
  }
  return planes;
}

/** The active or first array of a grid's points, or else of its cells, as `a[i, j, k, component]` without flat axes. */
export async function gridAsNpy(dataset: Dataset, task: Task): Promise<ByteSource> {
  if (isMesh(dataset) || dataset.kind === 'tree')
    throw new LensError('A .npy file holds one array on a grid, and this data is no grid. Write a .vtu.');
  for (const [data, dimensions] of [
    [dataset.pointData, pointDimensions(dataset.extent)],
    [dataset.cellData, cellDimensions(dataset.extent)],
  ] as const) {
    const candidates = [arrayNamed(data, data.active.Scalars), arrayNamed(data, data.active.Vectors), ...data.arrays];
    const array = candidates.find((one) => one && one.name !== GHOST_ARRAY && holdsNumbers(one.type as ElementType));
    if (!array) continue;
    const values = componentsLast((await array.load(task)) as NumericValues, array.components);
    const shape = [...dimensions, array.components].filter((size) => size !== 1);
    return npyFile(dtypeOf(storageType(array.type), true), 'F', shape, memorySource(bytesOf(values)));
  }
  throw new LensError('This data has no array of numbers to write.');
}
