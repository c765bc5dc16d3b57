import { isMesh, type Cells, type Dataset, type Mesh } from '../dataset';
import { pointDimensions } from '../extent';
import { DIMENSION } from './cell-types';

const TYPES = new WeakMap<Uint8Array, readonly number[]>();

function distinct(types: Uint8Array): number[] {
  const isSeen = new Uint8Array(256);
  // Four at a time, since most are as those before.
  const words = new DataView(types.buffer, types.byteOffset, types.length);
  const whole = types.length - (types.length % 4);
  for (let i = 0, last = 0; i < whole; i += 4) {
    const word = words.getInt32(i, true);
    if (word === last && i > 0) continue;
    isSeen[word & 255] = isSeen[(word >> 8) & 255] = isSeen[(word >> 16) & 255] = isSeen[word >>> 24] = 1;
    last = word;
  }
  for (const type of types.subarray(whole)) isSeen[type] = 1;
  const found: number[] = [];
  for (let type = isSeen.indexOf(1); type >= 0; type = isSeen.indexOf(1, type + 1)) found.push(type);
  return found;
}

/** Each type that occurs, once. */
export function typesAmong({ types }: Cells): readonly number[] {
  if (!TYPES.has(types)) TYPES.set(types, distinct(types));
  return TYPES.get(types)!;
}

export function hasCellsAbove(mesh: Mesh, dimension: number): boolean {
  return typesAmong(mesh.cells).some((type) => DIMENSION[type] > dimension);
}

export function highestDimension(dataset: Dataset): number {
  if (isMesh(dataset)) return [3, 2, 1].find((dimension) => hasCellsAbove(dataset, dimension - 1)) ?? 0;
  const counts =
    dataset.kind === 'tree' ? dataset.forest.coordinates.map(({ length }) => length) : pointDimensions(dataset.extent);
  return counts.filter((count) => count > 1).length;
}
