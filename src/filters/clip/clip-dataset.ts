import { cellCount, isMesh, pointCount, type Mesh, type PointDataset } from '../../data/dataset';
import { hiddenCells } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { cellsReaching } from '../shared/cell-search';
import { hasCurvedCells } from '../shared/curved-cells';
import { extractCells, idsOfMask } from '../shared/extract-cells';
import { asVertices } from '../shared/vertex-cells';
import { ABOVE, BELOW, BOTH, cellSides } from './cell-sides';
import { clipCells } from './clip-cells';
import type { Region } from './regions';

export interface ClipOptions {
  readonly invert: boolean;
  readonly wholeCells: boolean;
  readonly refine: number;
}

function regionSides(dataset: PointDataset, { dividers }: Region, task: Task): Uint8Array {
  return cellSides(
    dataset,
    dividers.map((dividerOn) => dividerOn(dataset)),
    task,
  );
}

function cellsOn(sides: Uint8Array, side: number): Int32Array {
  const mask = new Uint8Array(sides.length);
  for (let cell = 0; cell < sides.length; cell++) mask[cell] = sides[cell] & side;
  return idsOfMask(mask);
}

/** `sides` is that of `regionSides`, and a cell that has none is left out. */
function clipLinear(dataset: PointDataset, region: Region, sides: Uint8Array, kept: number, task: Task): Mesh {
  const { dividers } = region;
  if (dividers.length === 1) return clipCells(dataset, dividers[0](dataset), sides, kept, task);
  // To keep the outside, each plane splits all that it meets, or the faces of neighbours would not match.
  const meanwhile = kept === ABOVE ? ABOVE : BOTH;
  let mesh = extractCells(dataset, cellsOn(sides, meanwhile), task);
  for (const dividerOn of dividers) {
    const divider = dividerOn(mesh);
    const own = cellSides(mesh, [divider], task);
    if (own.includes(BOTH)) mesh = clipCells(mesh, divider, own, meanwhile, task);
  }
  return extractCells(mesh, cellsOn(regionSides(mesh, region, task), kept), task);
}

/** Marks the curved cells that may have a part on a side, allowing for their bulge. */
function mayReach(mesh: Mesh, { dividers }: Region, kept: number, task: Task): Uint8Array {
  const counts = new Uint8Array(cellCount(mesh));
  for (const dividerOn of dividers) {
    const divider = dividerOn(mesh);
    const values = new Float64Array(pointCount(mesh)).map((_, point) => divider.valueAt(point));
    const [low, high] = kept === ABOVE ? [0, Infinity] : [-Infinity, 0];
    for (const cell of cellsReaching(mesh, values, low, high, task)) counts[cell]++;
  }
  return kept === ABOVE ? counts.map((count) => +(count === dividers.length)) : counts;
}

export async function clipDataset(
  input: PointDataset,
  region: Region,
  options: ClipOptions,
  task: Task,
): Promise<Mesh> {
  // Points that come with no cells are drawn as vertices, and clipped as such.
  const dataset = isMesh(input) && cellCount(input) === 0 && pointCount(input) > 0 ? asVertices(input) : input;
  const kept = options.invert ? BELOW : ABOVE;
  const hidden = await hiddenCells(dataset, task);
  const sides = regionSides(dataset, region, task);
  if (hidden) for (let cell = 0; cell < sides.length; cell++) if (hidden[cell]) sides[cell] = 0;
  if (options.wholeCells) return extractCells(dataset, cellsOn(sides, kept), task);
  if (!hasCurvedCells(dataset)) return clipLinear(dataset, region, sides, kept, task);
  // Uncut cells are split too, because a curved face would not match the straight parts beside it.
  const isNear = mayReach(dataset, region, kept, task);
  for (let cell = 0; cell < sides.length; cell++) if (sides[cell] === 0) isNear[cell] = 0;
  const [parts, ofParts] = await region.straightened(dataset, idsOfMask(isNear), options.refine, task);
  return clipLinear(parts, ofParts, regionSides(parts, ofParts, task), kept, task);
}
