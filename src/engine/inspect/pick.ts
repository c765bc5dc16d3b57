import { arrayNamed } from '../../data/data-array';
import { cellCount, type Dataset, type Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { subtract, type Vector } from '../../data/vector';
import { OWN_CELL_ARRAY } from '../../data/viewer-arrays';
import { CellFinder } from '../../filters/locator/cell-finder';
import { loadNumbers } from '../../filters/shared/named-arrays';
import type { InspectRequest, Item, Picked } from '../../inspect-protocol';
import type { DrawnPart } from '../drawing/parts';
import type { Node } from '../pipeline/step-cache';
import { rowsOfCell } from './groups';
import { isBarePoints } from './inspected';
import { placesOf, pointIdsOf } from './one-cell';

function distancesTo(place: Vector, dataset: Dataset, ids: readonly number[]): number[] {
  return placesOf(dataset, ids).map((each) => Math.hypot(...subtract(each, place)));
}

function nearestPoint(dataset: Dataset, cell: number, place: Vector): number {
  const ids = pointIdsOf(dataset, cell);
  const distances = distancesTo(place, dataset, ids);
  const isNearer = (i: number, best: number): boolean => distances[i] < distances[best] || isNaN(distances[best]);
  return ids[ids.reduce((best, _, i) => (isNearer(i, best) ? i : best), 0)];
}

/** A face of a thinned grid stands for many cells, so the one at the very place is looked for. */
async function cellUnder(grid: Dataset, surface: Mesh, face: number, place: Vector, task: Task): Promise<number> {
  const reach = Math.max(...distancesTo(place, surface, pointIdsOf(surface, face)));
  const finder = await CellFinder.create([{ name: '', dataset: grid }], task);
  return finder.find(...place) || finder.find(...place, reach) ? finder.hit.cell : -1;
}

async function cellBehind(dataset: Dataset, part: DrawnPart, face: number, place: Vector, task: Task): Promise<number> {
  const { mesh, reduced } = part;
  const found = reduced && 'extent' in dataset ? await cellUnder(dataset, mesh, face, place, task) : -1;
  return found >= 0 ? found : (await loadNumbers(arrayNamed(mesh.cellData, OWN_CELL_ARRAY)!, task))[face];
}

/** From a cell of the picture, in which the surfaces of all blocks follow each other, to the data's own. */
export async function pick(node: Node, request: InspectRequest & { kind: 'pick' }, task: Task): Promise<Picked> {
  const { scene, outcome } = node;
  const { on, place } = request;
  const parts = await scene.parts(task);
  let [at, face] = [0, request.cell];
  while (at < parts.length && face >= cellCount(parts[at].mesh)) face -= cellCount(parts[at++].mesh);
  if (at === parts.length) throw new LensError('The picture has changed. Click again.');
  const { number: block, drawable } = scene.shown[at];
  const { dataset, drawn } = drawable;
  const cell = await cellBehind(drawn, parts[at], face, place, task);
  const isPoint = isBarePoints(dataset) || (on === 'point' && dataset.kind !== 'tree');
  const item: Item = isPoint
    ? { on: 'point', block, id: nearestPoint(drawn, cell, place) }
    : { on: 'cell', block, id: cell };
  return { kind: 'pick', item, rows: await rowsOfCell(outcome.tables ?? [], drawn, cell, task) };
}
