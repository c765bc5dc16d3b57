import { hasCellsAbove } from '../../data/cells/cell-dimensions';
import { boundsOf } from '../../data/coordinates';
import { isMesh, pointCount, type Block, type Dataset, type Grid } from '../../data/dataset';
import type { Task } from '../../data/task';
import { dot, normalize, reachAlong, sizeOf, type Bounds, type Vector } from '../../data/vector';
import { eachBlock, type Context, type Outcome } from '../filter';
import { boundsOfBlocks } from '../shared/block-bounds';
import { MeshBuilder } from '../shared/mesh-builder';
import { cutRefinement } from '../shared/preview';
import { budgetFor, reduceGrid, sliceCost } from '../shared/reduce-grid';
import { cutLayer, sliceLayer } from './axis-slice';
import type { Plane } from './plane-distances';
import { sliceDataset } from './slice-dataset';

export interface SliceOptions extends Plane {
  readonly thickness: number;
  readonly refine: number;
}

/** As a share of the scene's size. */
const NUDGE = 5e-7;

/** A plane meets no point of a cloud, so a slab about one layer of points thick stands in for it. */
function slabThickness(dataset: Dataset, normal: Vector): number {
  const bounds = isMesh(dataset) && !hasCellsAbove(dataset, 0) && boundsOf(dataset);
  if (!bounds) return 0;
  const size = sizeOf(bounds);
  const layers = pointCount(dataset) ** (size.includes(0) ? 1 / 2 : 1 / 3);
  return dot(size, normal.map(Math.abs)) / Math.max(4, layers - 1);
}

/** A plane between two blocks would draw the faces of both, in one place. So it is moved a little into one. */
function planeAmongBlocks(dataset: Dataset, scene: Bounds, plane: Plane): Plane | undefined {
  const { origin, normal } = plane;
  const nudge = NUDGE * Math.max(...sizeOf(scene));
  const reach = (bounds = scene): number[] => reachAlong(bounds, normal).map((end) => end - dot(origin, normal));
  const [low, high] = reach(boundsOf(dataset));
  // Curved cells bulge beyond their points, and a slab stands in for the slice of a cloud.
  if ('extent' in dataset && !(low <= 2 * nudge && high >= -2 * nudge)) return undefined;
  if (high - low < nudge) return plane;
  const shift = reach()[0] > -2 * nudge ? nudge : -nudge;
  return { normal, origin: origin.map((value, axis) => value + shift * normal[axis]) as Vector };
}

async function preview(input: readonly Block[], options: SliceOptions, whole: Task): Promise<Outcome> {
  const scene = input.length > 1 ? boundsOfBlocks(input) : undefined;
  let isReduced = false;
  const outcome = await eachBlock(input, whole, async (dataset, task) => {
    const plane = scene ? planeAmongBlocks(dataset, scene, options) : options;
    if (!plane) return new MeshBuilder(dataset).finish('poly');
    const layer = cutLayer(dataset, plane);
    const full = layer?.grid ?? dataset;
    const coarse = 'extent' in full ? reduceGrid(full, sliceCost, budgetFor(dataset as Grid)) : full;
    isReduced ||= coarse !== full;
    if (layer) return sliceLayer({ ...layer, grid: coarse as Grid }, plane, task);
    const thickness = options.thickness || slabThickness(dataset, plane.normal);
    return sliceDataset(
      coarse,
      plane,
      thickness / 2,
      Math.max(options.refine, await cutRefinement(coarse, task)),
      task,
    );
  });
  return { ...outcome, isReduced };
}

export function sliceBlocks(input: readonly Block[], given: SliceOptions, context: Context): Promise<Outcome> {
  const options = { ...given, normal: normalize(given.normal) };
  if (context.isPreview) return preview(input, options, context.task);
  return eachBlock(input, context.task, (dataset, task) => {
    const layer = cutLayer(dataset, options);
    if (layer) return sliceLayer(layer, options, task);
    return sliceDataset(dataset, options, options.thickness / 2, options.refine, task);
  });
}
