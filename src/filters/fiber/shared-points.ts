import type { CellReader } from '../../data/cells/cell-reader';
import type { MeshBuilder } from '../shared/mesh-builder';
import { PairIndex } from '../shared/pair-index';
import { ALONG } from './patch';
import type { Segment } from './segments';

/**
 * Gives each point of a fiber surface once. A point is known by the corner, edge or face of the mesh that it lies in,
 * with the segment that it maps to or, where two segments meet, their common corner.
 */
export class SharedPoints {
  private readonly onEdges: (PairIndex | undefined)[] = [];
  private readonly onEnds = new PairIndex();
  private readonly atCorners = new PairIndex();
  private readonly sides = new PairIndex();
  private readonly names = new PairIndex();
  private nameCount = 0;
  private sideCount = 0;
  private readonly ids = new Int32Array(4);

  constructor(
    private readonly builder: MeshBuilder,
    private readonly reader: CellReader,
    private readonly pointCount: number,
  ) {}

  /** The point for the vertex of a patch that starts at `at`, in the simplex whose corners are at these places. */
  pointAt(vertices: Float64Array, at: number, places: Int32Array, segment: Segment): number {
    const { builder, reader, ids } = this;
    let count = 0;
    for (let i = 0; i < ALONG; i++) if (vertices[at + i] !== 0) this.insert(places[i], count++);
    const along = vertices[at + ALONG];
    const next = builder.pointCount;
    const point =
      count === 1
        ? this.atCorners.getOrSet(ids[0], 0, next)
        : along === 0 || along === 1
          ? this.onEnds.getOrSet(along === 0 ? segment.from : segment.to, this.nameOf(count), next)
          : (this.onEdges[segment.number] ??= new PairIndex()).getOrSet(ids[0], ids[1], next);
    if (point !== next) return point;
    for (let i = 0; i < ALONG; i++) {
      const weight = vertices[at + i];
      if (weight === 0) continue;
      if (places[i] < reader.size) builder.addWeight(reader.point(places[i]), weight);
      else for (let k = 0; k < reader.size; k++) builder.addWeight(reader.point(k), weight / reader.size);
    }
    return builder.endPoint();
  }

  /** Whether no simplex has yet given this side for this segment. `ends` lists each of its corners twice. */
  claimSide(ends: Uint8Array, places: Int32Array, segment: Segment): boolean {
    for (let i = 0; i < ends.length; i += 2) this.insert(places[ends[i]], i / 2);
    const next = this.sideCount++;
    return this.sides.getOrSet(segment.number, this.nameOf(ends.length / 2), next) === next;
  }

  /** Adds to the first `count` ids, which stay sorted. The centres of cells are numbered after the points. */
  private insert(place: number, count: number): void {
    const { ids, reader } = this;
    const id = place < reader.size ? reader.point(place) : this.pointCount + reader.cell;
    let i = count;
    for (; i > 0 && ids[i - 1] > id; i--) ids[i] = ids[i - 1];
    ids[i] = id;
  }

  /** One number for the first `count` ids. It is negative if they are several. */
  private nameOf(count: number): number {
    let name = this.ids[0];
    for (let i = 1; i < count; i++) name = this.names.getOrSet(this.ids[i], name, -++this.nameCount);
    return name;
  }
}
