import { CellType, cellTypeName } from '../../data/cells/cell-types';
import { facesOfType } from '../../data/cells/solid-faces';
import type { Cells } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Reals } from '../../data/value-types';
import { cross, dot, subtract, vectorAt } from '../../data/vector';
import { formatCount } from '../../data/wording';
import type { Span } from '../../platform/byte-source';
import { andMore, warning, type Finding } from '../check';

/** Wedges are left out, because versions of VTK disagree on which way round they go. */
const SIGNED_SOLIDS: readonly number[] = [CellType.Tetra, CellType.Hexahedron, CellType.Pyramid];
/** Where the corners of a quad or a hexahedron stand when they are listed row by row. */
const ROW_ORDER = [0, 1, 3, 2, 4, 5, 7, 6];
/** A volume below this share of its cell's box counts as none. */
const FLAT = 1e-12;

interface Tally {
  first: number;
  count: number;
}

/** Six times the volume of a solid as a share of its box: positive if it is the right way out. */
function relativeVolume(points: Reals, ids: Int32Array, start: number, faces: readonly (readonly number[])[]): number {
  const origin = 3 * ids[start];
  let volume = 0;
  let reach = 0;
  for (const face of faces) {
    const a = 3 * ids[start + face[0]];
    const [ax, ay, az] = [
      points[a] - points[origin],
      points[a + 1] - points[origin + 1],
      points[a + 2] - points[origin + 2],
    ];
    for (let i = 2; i < face.length && face[0] !== 0; i++) {
      const b = 3 * ids[start + face[i - 1]];
      const c = 3 * ids[start + face[i]];
      const bx = points[b] - points[a];
      const by = points[b + 1] - points[a + 1];
      const bz = points[b + 2] - points[a + 2];
      const cx = points[c] - points[a];
      const cy = points[c + 1] - points[a + 1];
      const cz = points[c + 2] - points[a + 2];
      volume += ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
      reach = Math.max(reach, ax * ax + ay * ay + az * az, bx * bx + by * by + bz * bz);
    }
  }
  return reach === 0 ? 0 : volume / reach ** 1.5;
}

/** Whether the first four corners cross over, and would not if the last two changed places. */
function isInRowOrder(points: Reals, ids: Int32Array, start: number): boolean {
  const [a, b, c, d] = [0, 1, 2, 3].map((corner) => vectorAt(points, ids[start + corner]));
  const opposes = (p: typeof a, q: typeof a, r: typeof a, s: typeof a): boolean =>
    dot(cross(subtract(q, p), subtract(r, p)), cross(subtract(r, p), subtract(s, p))) < 0;
  return opposes(a, b, c, d) && opposes(b, c, d, a) && !opposes(a, b, d, c);
}

/** The type whose cells all list their corners row by row, if there is one. */
export function typeInRowOrder(points: Reals, { types, offsets, connectivity }: Cells): number | undefined {
  return [CellType.Quad, CellType.Hexahedron].find(
    (type) =>
      types.includes(type) &&
      types.every((each, cell) => each !== type || isInRowOrder(points, connectivity, offsets[cell])),
  );
}

/** The ids with the corners of each `twisted` cell going round. In a counted list, a number leads each cell. */
export function withCornersInTurn(
  ids: Int32Array,
  { types, offsets }: Cells,
  twisted: number,
  isCounted = false,
): Int32Array {
  const order = ids.slice();
  const corners = twisted === CellType.Quad ? 4 : 8;
  for (let cell = 0; cell < types.length; cell++) {
    const start = offsets[cell] + (isCounted ? cell + 1 : 0);
    if (types[cell] === twisted) for (let i = 0; i < corners; i++) order[start + i] = ids[start + ROW_ORDER[i]];
  }
  return order;
}

export function rowOrderMessage(type: number): string {
  const other = type === CellType.Quad ? '8 (pixel)' : '11 (voxel)';
  return `Every ${cellTypeName(type)} is twisted: its corners are listed row by row, as for type ${other}. List them going round the face: 0 1 3 2 in place of 0 1 2 3.`;
}

function hasRepeatedId(ids: Int32Array, start: number): boolean {
  return ids[start] === ids[start + 1] || ids[start + 1] === ids[start + 2] || ids[start] === ids[start + 2];
}

export function shapeFaultOf(points: Reals, cells: Cells, cell: number): 'inverted' | 'degenerate' | undefined {
  const { types, offsets, connectivity } = cells;
  const type = types[cell];
  let volume = 1;
  if (SIGNED_SOLIDS.includes(type)) volume = relativeVolume(points, connectivity, offsets[cell], facesOfType(type)!);
  else if (type === CellType.Triangle && hasRepeatedId(connectivity, offsets[cell])) volume = 0;
  return volume < -FLAT ? 'inverted' : volume <= FLAT ? 'degenerate' : undefined;
}

/** Cells that are inside out or have no size. VTK reads them, but what is computed on them is wrong. */
export function checkCellShapes(points: Reals, cells: Cells, at: Span, task: Task): Finding[] {
  const { types } = cells;
  const tallies: { inverted?: Tally; degenerate?: Tally } = {};
  for (let cell = 0; cell < types.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Checking cells', cell / types.length);
    const fault = shapeFaultOf(points, cells, cell);
    if (fault) (tallies[fault] ??= { first: cell, count: 0 }).count++;
  }
  const named = ({ first, count }: Tally): string =>
    `Cell ${formatCount(first)}, a ${cellTypeName(types[first])}${andMore(count)},`;
  const { inverted, degenerate: flat } = tallies;
  return [
    ...(inverted
      ? [
          warning(
            'inverted-cells',
            at,
            `${named(inverted)} is inside out, so its volume is negative. List its first face anticlockwise as seen from the rest of the cell.`,
          ),
        ]
      : []),
    ...(flat
      ? [
          warning(
            'degenerate-cells',
            at,
            `${named(flat)} has no ${types[flat.first] === CellType.Triangle ? 'area' : 'volume'}. Check it for repeated or coinciding points.`,
          ),
        ]
      : []),
  ];
}
