import { CellReader } from '../../data/cells/cell-reader';
import { polyCellType } from '../../data/cells/cell-types';
import { NO_ATTRIBUTES, withoutArrays } from '../../data/data-array';
import { cellCount, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { axisVector, cross, normalize, vectorAt, type Vector } from '../../data/vector';
import { MeshBuilder } from '../shared/mesh-builder';
import type { Sites } from './sites';

const SIDES = 6;
const [SHAFT_RADIUS, HEAD_RADIUS, HEAD_START] = [0.03, 0.1, 0.65];

const AROUND = Array.from({ length: SIDES }, (_, side) => side);

function ring(along: number, radius: number): Vector[] {
  const step = (2 * Math.PI) / SIDES;
  return AROUND.map((side) => [along, radius * Math.cos(side * step), radius * Math.sin(side * step)]);
}

/** An arrow of length 1 along x: a prism, and a pyramid whose tip is the last corner. */
const CORNERS: Vector[] = [
  ...ring(0, SHAFT_RADIUS),
  ...ring(HEAD_START, SHAFT_RADIUS),
  ...ring(HEAD_START, HEAD_RADIUS),
  [1, 0, 0],
];
const FACES: number[][] = [
  ...[0, 2 * SIDES].map((first) => AROUND.map((side) => first + SIDES - 1 - side)),
  ...AROUND.flatMap((side) => {
    const next = (side + 1) % SIDES;
    return [
      [side, next, SIDES + next, SIDES + side],
      [2 * SIDES + side, 2 * SIDES + next, 3 * SIDES],
    ];
  }),
];

function placeArrow(points: Float64Array, first: number, tail: Vector, vector: Vector, length: number): void {
  const forward = normalize(vector);
  const left = normalize(cross(axisVector(Math.abs(forward[2]) < 0.9 ? 2 : 0), forward));
  const up = cross(forward, left);
  let at = 3 * first;
  for (const [a, b, c] of CORNERS)
    for (let axis = 0; axis < 3; axis++)
      points[at++] = tail[axis] + length * (a * forward[axis] + b * left[axis] + c * up[axis]);
}

/** An arrow from each chosen site, with the values of its point and its cell. */
export function arrowsAt(sites: Sites, chosen: Int32Array, lengthOf: (magnitude: number) => number, task: Task): Mesh {
  const { dataset, on, ids, cells, positions, vectors } = sites;
  const [builder, reader] = [new MeshBuilder(dataset), new CellReader(dataset)];
  const points = new Float64Array(3 * CORNERS.length * chosen.length);
  for (const [arrow, site] of chosen.entries()) {
    if ((arrow & 0xfff) === 0) task.report('Making arrows', arrow / chosen.length);
    const [first, vector] = [builder.pointCount, vectorAt(vectors, site)];
    placeArrow(points, first, vectorAt(positions, site), vector, lengthOf(Math.hypot(...vector)));
    if (on === 'cell') reader.moveTo(ids[site]);
    const sources = on === 'cell' ? reader.points() : [ids[site]];
    for (let corner = 0; corner < CORNERS.length; corner++) {
      for (const id of sources) builder.addWeight(id, 1 / sources.length);
      builder.endPoint();
    }
    for (const face of FACES) {
      for (const corner of face) builder.addCorner(first + corner);
      builder.endCell(polyCellType(2, face.length), cells[site]);
    }
  }
  const mesh = builder.finish('poly');
  // The data's normals are not those of the arrows.
  const [pointData, cellData] = [mesh.pointData, mesh.cellData].map((attributes) => ({
    arrays: attributes.arrays,
    active: withoutArrays(attributes, [attributes.active.Normals]).active,
  }));
  return { ...mesh, points, pointData, cellData: cellCount(dataset) > 0 ? cellData : NO_ATTRIBUTES };
}
