import { CellReader } from '../../data/cells/cell-reader';
import { IS_CURVED } from '../../data/cells/cell-types';
import { boundsOf } from '../../data/coordinates';
import { isMesh, type Dataset, type Mesh } from '../../data/dataset';
import { hiddenCells } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { centreOf, normalize } from '../../data/vector';
import { defineFilter } from '../filter';
import { CurvedCells, hasCurvedCells, REFINE_PARAMETER } from '../shared/curved-cells';
import { MeshBuilder } from '../shared/mesh-builder';
import { extractSurface } from '../surface/surface';
import { CellCutter } from './cell-cutter';
import { distancesFrom, type Distances, type Plane } from './plane-distances';

/** A plane within this share of the data's depth from its outermost point counts as touching that point. */
const TOUCHING = 1e-12;

function cutCells(input: Dataset, cells: Int32Array, distances: Distances, reach: number, task: Task): Mesh {
  const builder = new MeshBuilder(input);
  const tolerance = TOUCHING * (distances.highest - distances.lowest);
  const valueAt = (point: number): number => {
    const distance = distances.at(point);
    return Math.abs(distance) <= tolerance ? 0 : distance;
  };
  // Points on the plane count as above it. Where nothing is below they change sides, so both ends can be sliced.
  const cutter = new CellCutter(builder, valueAt, distances.lowest < -tolerance);
  const patches = isMesh(input) ? input.patches : undefined;
  for (let i = 0; i < cells.length; i++) {
    if ((i & 0xfff) === 0) task.report('Cutting cells', i / cells.length);
    cutter.cut(cells[i], patches?.[cells[i]] ?? -1, reach);
  }
  return builder.finish('poly');
}

/** The given cells alone, with curved ones split into straight parts. */
async function straightened(mesh: Mesh, cells: Int32Array, refine: number, task: Task): Promise<Mesh> {
  const builder = new MeshBuilder(mesh);
  const curved = await CurvedCells.create(builder, mesh, refine, task);
  const reader = new CellReader(mesh);
  for (let i = 0; i < cells.length; i++) {
    if ((i & 0x3f) === 0) task.report('Following curved cells', i / cells.length);
    reader.moveTo(cells[i]);
    if (IS_CURVED[reader.type]) curved.addCell(reader);
    else builder.copyCell(reader);
  }
  return builder.finish('unstructured');
}

async function sliceDataset(input: Dataset, plane: Plane, reach: number, refine: number, task: Task): Promise<Mesh> {
  const distances = distancesFrom(plane, input);
  // Flat data that lies in the plane is its own slice.
  if (distances.lowest === 0 && distances.highest === 0) return extractSurface(input, refine, task);
  const hidden = await hiddenCells(input, task);
  const near = distances.cellsNear(Math.max(reach, TOUCHING * (distances.highest - distances.lowest)), task);
  const cells = hidden ? near.filter((cell) => !hidden[cell]) : near;
  if (cells.length === 0 || !hasCurvedCells(input)) return cutCells(input, cells, distances, reach, task);
  return sliceDataset(await straightened(input, cells, refine, task), plane, reach, refine, task);
}

export const slice = defineFilter({
  type: 'slice',
  description: 'Where a plane cuts the data: polygons from solids, lines from polygons, points from lines.',
  parameters: {
    origin: { kind: 'point', description: 'A point on the plane. The default is the centre of the data.' },
    normal: { kind: 'direction', default: [0, 0, 1], description: 'The direction that the plane faces.' },
    thickness: { kind: 'number', default: 0, min: 0, description: 'Vertex cells within a slab this thick are kept.' },
    refine: REFINE_PARAMETER,
  },
  run(input, { origin, normal, thickness, refine }, task) {
    const through = origin ?? centreOf(boundsOf(input) ?? [0, 0, 0, 0, 0, 0]);
    return sliceDataset(input, { origin: through, normal: normalize(normal) }, thickness / 2, refine, task);
  },
});
