// Cells of several sizes as one mesh whose faces match, for the steps that cut through them.
import { gatherAttributes } from '../../data/array-parts';
import { cellCount, IDENTITY_DIRECTION, pointCount } from '../../data/dataset';
import type { Block, Dataset, ImageGrid, Mesh, PointDataset, TreeGrid } from '../../data/dataset';
import { AXES, pointDimensions } from '../../data/extent';
import { hiddenCells } from '../../data/ghosts';
import { idList } from '../../data/growable';
import { joinMeshes } from '../../data/join-meshes';
import { REPORT_MASK, type Task } from '../../data/task';
import { leafMesh } from '../../data/trees/leaf-mesh';
import { PointSet } from '../../data/trees/point-set';
import { gatherTuples } from '../../data/tuples';
import { formatCount } from '../../data/wording';
import type { Outcome } from '../filter';
import { conformingBoxes } from './conforming-boxes';
import { extractCells, idsOfMask } from './extract-cells';

/** Listing an AMR cell takes about 200 bytes, where its image takes none. */
const MOST_JOINED_CELLS = 4_000_000;

const TREES = new WeakMap<TreeGrid, Mesh>();
const HIERARCHIES = new WeakMap<Dataset, { images: readonly Dataset[]; mesh: Mesh }>();

/** As `withPoints`, but the leaves of a tree grid share whole faces. */
export function withMatchingFaces(dataset: Dataset, task: Task): PointDataset {
  if (dataset.kind !== 'tree') return dataset;
  if (!TREES.has(dataset)) TREES.set(dataset, conformingBoxes(leafMesh(dataset, task), task));
  return TREES.get(dataset)!;
}

/** Merges the points at each place of the finest lattice. The first one gives its values. */
function merged(mesh: Mesh, { origin, spacing }: ImageGrid, task: Task): Mesh {
  const { points } = mesh;
  const [places, kept] = [new PointSet(), idList()];
  const newIds = new Int32Array(pointCount(mesh));
  const index = (point: number, axis: number): number =>
    Math.round((points[3 * point + axis] - origin[axis]) / spacing[axis]) || 0;
  const lines = AXES.map(() => new Map<number, number>());
  for (let point = 0; point < newIds.length; point++) {
    if ((point & REPORT_MASK) === 0) task.report('Joining blocks', point / newIds.length);
    newIds[point] = places.idOf(index(point, 0), index(point, 1), index(point, 2));
    if (newIds[point] < kept.length) continue;
    kept.push(point);
    // Each block rounds in its own way, and the points of one line of the lattice must agree.
    for (let axis = 0; axis < 3; axis++) {
      const known = lines[axis].get(index(point, axis));
      if (known === undefined) lines[axis].set(index(point, axis), points[3 * point + axis]);
      else points[3 * point + axis] = known;
    }
  }
  const ids = kept.finish();
  const cells = { ...mesh.cells, connectivity: gatherTuples(newIds, 1, mesh.cells.connectivity) };
  return { ...mesh, points: gatherTuples(points, 3, ids), cells, pointData: gatherAttributes(mesh.pointData, ids) };
}

async function joinImages(images: readonly ImageGrid[], task: Task): Promise<Mesh> {
  const parts: Mesh[] = [];
  for (const image of images) {
    const hidden = (await hiddenCells(image, task)) ?? new Uint8Array(cellCount(image));
    parts.push(extractCells(image, idsOfMask(hidden.map((flag) => flag ^ 1)), task));
  }
  return conformingBoxes(merged(joinMeshes(parts), images[0], task), task);
}

/** Whether an image's points lie on the lattice of a finer one. */
function fitsLattice(image: Dataset, finest: ImageGrid): image is ImageGrid {
  if (image.kind !== 'image' || image.direction.some((value, i) => value !== IDENTITY_DIRECTION[i])) return false;
  const [own, theirs] = [image, finest].map(({ extent }) => pointDimensions(extent));
  const isWhole = (steps: number): boolean => Math.abs(steps - Math.round(steps)) < 0.25;
  return AXES.every((axis) => {
    if (own[axis] <= 1 || theirs[axis] <= 1) return own[axis] === theirs[axis];
    const [ratio, shift] = [image.spacing[axis], image.origin[axis] - finest.origin[axis]].map(
      (length) => length / finest.spacing[axis],
    );
    const drift = Math.abs(ratio - Math.round(ratio)) * own[axis];
    return ratio > 0.75 && drift < 0.2 && isWhole(shift + ratio * image.extent[2 * axis]);
  });
}

/** The blocks of overlapping AMR as one. Other blocks stay as they are. */
export async function joinedLevels(blocks: readonly Block[], task: Task): Promise<Outcome> {
  if (blocks.length < 2 || blocks.some(({ level }) => level === undefined)) return { blocks };
  const images = [...blocks].sort((a, b) => b.level! - a.level!).map(({ dataset }) => dataset);
  const [finest] = images;
  const cells = images.reduce((sum, image) => sum + cellCount(image), 0);
  const apart = (cause: string): Outcome => ({
    blocks,
    notes: [`${cause}, so each is cut alone and there may be gaps between them.`],
  });
  if (cells > MOST_JOINED_CELLS) return apart(`The AMR blocks hold more than ${formatCount(MOST_JOINED_CELLS)} cells`);
  if (finest.kind !== 'image' || !images.every((image) => fitsLattice(image, finest)))
    return apart('The AMR blocks do not lie on one lattice');
  let known = HIERARCHIES.get(finest);
  if (known?.images.length !== images.length || known.images.some((image, i) => image !== images[i]))
    HIERARCHIES.set(finest, (known = { images, mesh: await joinImages(images, task) }));
  return { blocks: [{ name: 'all levels', dataset: known.mesh }] };
}
