import { CellType, polyCellType } from '../../data/cells/cell-types';
import type { Dataset, Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { EdgeStencils } from '../../data/tuples';
import { derivedMesh } from './derived-mesh';

/** Polygons whose corners lie on edges of a source. A point that lies on one of the source has it as both ends. */
export interface EdgeCut extends EdgeStencils {
  readonly connectivity: Int32Array;
  readonly sourceCells: Int32Array;
  /** Triangles need none. */
  readonly offsets?: Int32Array;
}

export function requireListable(length: number): void {
  if (length >= 2 ** 31) throw new LensError('This cut has too many polygons to list. Use fewer values.');
}

function triangleOffsets(count: number): Int32Array {
  const offsets = new Int32Array(count + 1);
  for (let i = 1; i < offsets.length; i++) offsets[i] = 3 * i;
  return offsets;
}

function polygonTypes(offsets: Int32Array): Uint8Array {
  const types = new Uint8Array(offsets.length - 1);
  if (offsets[types.length] === 3 * types.length) return types.fill(CellType.Triangle);
  for (let cell = 0; cell < types.length; cell++) types[cell] = polyCellType(2, offsets[cell + 1] - offsets[cell]);
  return types;
}

export function meshOfCut(source: Dataset, cut: EdgeCut): Mesh {
  const { ends, fractions, connectivity, sourceCells, offsets = triangleOffsets(sourceCells.length) } = cut;
  const cells = { types: polygonTypes(offsets), offsets, connectivity };
  return derivedMesh(source, { kind: 'poly', stencils: { ends, fractions }, cells, sourceCells });
}
