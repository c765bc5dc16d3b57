import { CellReader } from '../../data/cells/cell-reader';
import { CellType } from '../../data/cells/cell-types';
import { pointReader } from '../../data/coordinates';
import { NO_ATTRIBUTES } from '../../data/data-array';
import { isMesh, pointCount, type Dataset, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { leafMesh } from '../../data/trees/leaf-mesh';
import { scaleAt } from '../../data/trees/walk';
import { along, vectorAt, type Vector } from '../../data/vector';
import { extractCells } from '../../filters/shared/extract-cells';

export function placesOf(dataset: Dataset, ids: readonly number[]): Vector[] {
  const [read, place] = [pointReader(dataset), new Float64Array(3)];
  return ids.map((id) => (read(id, place), vectorAt(place, 0)));
}

export function pointIdsOf(dataset: Dataset, cell: number): number[] {
  const reader = new CellReader(dataset);
  reader.moveTo(cell);
  return reader.points();
}

/** A mesh of one cell through these places, in their order. */
export function cellThrough(places: readonly Vector[], type: number): Mesh {
  const connectivity = Int32Array.from(places.keys());
  return {
    ...{ kind: 'unstructured', pointData: NO_ATTRIBUTES, cellData: NO_ATTRIBUTES, fieldData: [] },
    points: Float64Array.from(places.flat()),
    cells: { types: Uint8Array.of(type), offsets: Int32Array.of(0, places.length), connectivity },
  };
}

/** One cell as a mesh of its own. Of one that is not valid, that is those of its points that exist. */
export function cellAlone(dataset: Dataset, cell: number, task: Task): Mesh {
  if (dataset.kind === 'tree') {
    const { forest, leaves, depth } = dataset;
    const finest = scaleAt(forest, depth);
    return leafMesh(
      dataset,
      task,
      (node, scale) => node === leaves[cell] || (forest.firstChild[node] >= 0 && scale < finest),
    );
  }
  const reader = new CellReader(dataset);
  reader.moveTo(cell);
  const isValid = reader.type !== CellType.Empty;
  if (isMesh(dataset) && isValid) return extractCells(dataset, Int32Array.of(cell), task);
  const ids = reader.points().filter((id) => id >= 0 && id < pointCount(dataset));
  return cellThrough(placesOf(dataset, ids), isValid ? reader.type : CellType.PolyVertex);
}

export function allPlaces({ points }: Mesh): Vector[] {
  return Array.from({ length: points.length / 3 }, (_, id) => vectorAt(points, id));
}

/** Of those that are finite, if any are. */
export function meanOf(places: readonly Vector[]): Vector | undefined {
  const finite = places.filter((place) => place.every(Number.isFinite));
  if (finite.length === 0) return undefined;
  return finite.reduce((sum, place) => along(sum, place)).map((sum) => sum / finite.length) as Vector;
}
