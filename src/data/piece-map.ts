// Which piece of a grid holds a point or a cell, so that a part of a joined array can be read from its pieces.
import type { DataArray, Ids } from './data-array';
import { AXES, type Extent } from './extent';
import { groupByValue, membersOf } from './groups';
import type { Task } from './task';
import { copyValues, gatherTuples } from './tuples';
import { allocate, type Values } from './value-types';
import type { Vector } from './vector';

const MOST_BOXES = 1 << 22;

interface Place {
  readonly piece: number;
  /** In the whole. */
  readonly first: Vector;
  readonly size: Vector;
}

/** The walls of all pieces cut the whole into boxes, each of which lies in one piece. The last piece wins. */
export class PieceMap {
  private constructor(
    private readonly size: Vector,
    private readonly places: readonly Place[],
    /** For each axis and each index along it, what it adds to the number of a box. */
    private readonly terms: readonly Int32Array[],
    private readonly owners: Int32Array,
  ) {}

  /** Nothing if the pieces leave holes, or are very irregular. What a piece has `owned` goes before any other's ghosts. */
  static of(
    extents: readonly Extent[],
    whole: Extent,
    dimensions: (extent: Extent) => Vector,
    owned: readonly (Extent | undefined)[] = [],
  ): PieceMap | undefined {
    const size = dimensions(whole);
    const isFlatter = (extent: Extent): boolean =>
      AXES.some((axis) => extent[2 * axis] === extent[2 * axis + 1] && whole[2 * axis] < whole[2 * axis + 1]);
    if (extents.some(isFlatter)) return undefined;
    const placeOf = (extent: Extent, piece: number): Place => ({
      piece,
      first: AXES.map((axis) => extent[2 * axis] - whole[2 * axis]) as Vector,
      size: dimensions(extent),
    });
    const places = [
      ...extents.map(placeOf),
      ...owned.flatMap((extent, piece) => (extent ? placeOf(extent, piece) : [])),
    ];
    const endsOf = ({ first, size: own }: Place, axis: number): number[] =>
      [first[axis], first[axis] + own[axis]].map((end) => Math.max(0, Math.min(size[axis], end)));
    let boxes = 1;
    const terms = AXES.map((axis) => {
      const walls = new Set([size[axis], ...places.flatMap((place) => endsOf(place, axis))]);
      const along = new Int32Array(size[axis] + 1);
      for (let i = 1; i < along.length; i++) along[i] = along[i - 1] + (walls.has(i) ? boxes : 0);
      boxes *= walls.size - Number(walls.has(0));
      return along;
    });
    if (boxes > MOST_BOXES) return undefined;
    const owners = new Int32Array(boxes).fill(-1);
    const [rowStep, layerStep] = [terms[0].at(-1)!, terms[1].at(-1)!];
    for (const place of places) {
      const [x, y, z] = AXES.map((axis) => endsOf(place, axis).map((end) => terms[axis][end]));
      for (let layer = z[0]; layer < z[1]; layer += layerStep)
        for (let row = layer + y[0]; row < layer + y[1]; row += rowStep)
          owners.fill(place.piece, row + x[0], row + x[1]);
    }
    return owners.includes(-1) ? undefined : new PieceMap(size, places, terms, owners);
  }

  /** For each id of the whole, its piece and its id there. */
  locate(ids: Ids): { pieces: Int32Array; ownIds: Float64Array } {
    const [[nx, ny], [xs, ys, zs]] = [this.size, this.terms];
    const [pieces, ownIds] = [new Int32Array(ids.length), new Float64Array(ids.length)];
    for (let at = 0; at < ids.length; at++) {
      const row = Math.floor(ids[at] / nx);
      const k = Math.floor(row / ny);
      const j = row - k * ny;
      const i = ids[at] - row * nx;
      const { first, size } = this.places[(pieces[at] = this.owners[xs[i] + ys[j] + zs[k]])];
      ownIds[at] = i - first[0] + size[0] * (j - first[1] + size[1] * (k - first[2]));
    }
    return { pieces, ownIds };
  }

  /** Some tuples of the array that joins these, which are of one type of number. */
  async gather(arrays: readonly DataArray[], ids: Ids, task: Task): Promise<Values> {
    const [{ type, components }] = arrays;
    const { pieces, ownIds } = this.locate(ids);
    const gathered = allocate(type, ids.length * components);
    const groups = groupByValue(pieces, arrays.length);
    for (const piece of arrays.keys()) {
      const places = membersOf(groups, piece);
      if (places.length === 0) continue;
      const [{ load }, wanted] = [arrays[piece], gatherTuples(ownIds, 1, places)];
      // However small a piece is, the whole is not.
      const values = await (load.parts && !load.isHeld?.()
        ? load.parts.gather(wanted, task)
        : gatherTuples(await load(task), components, wanted));
      for (let i = 0; i < places.length; i++)
        copyValues(values, i * components, gathered, places[i] * components, components);
    }
    return gathered;
  }
}
