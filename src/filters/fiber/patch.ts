/** The numbers of a vertex: its weights on the corners of a simplex, then how far along the segment it maps. */
export const STRIDE = 5;
export const ALONG = 4;
/** A quad that is cut at both ends of the segment. */
const MOST_VERTICES = 6;
/** A vertex this close to an end is on it, so that the surfaces of two segments share it. */
const SNAP = 1e-10;

/** The part of a simplex that maps onto a segment: a polygon, a line or a point. */
export class Patch {
  vertices = new Float64Array(STRIDE * 2 * MOST_VERTICES);
  count = 0;
  private spare = new Float64Array(STRIDE * 2 * MOST_VERTICES);

  /** Finds it from the distances to the segment's line and the places along it, at the simplex's corners. */
  find(ends: Uint8Array, distances: Float64Array, places: Float64Array): boolean {
    const { vertices } = this;
    let least = Infinity;
    let most = -Infinity;
    this.count = ends.length / 2;
    for (let i = 0, at = 0; i < ends.length; i += 2, at += STRIDE) {
      const from = ends[i];
      const to = ends[i + 1];
      const share = from === to ? 0 : distances[from] / (distances[from] - distances[to]);
      const place = places[from] + share * (places[to] - places[from]);
      vertices[at] = vertices[at + 1] = vertices[at + 2] = vertices[at + 3] = 0;
      vertices[at + to] = share;
      vertices[at + from] = 1 - share;
      vertices[at + ALONG] = Math.abs(place) < SNAP ? 0 : Math.abs(place - 1) < SNAP ? 1 : place;
      least = Math.min(least, vertices[at + ALONG]);
      most = Math.max(most, vertices[at + ALONG]);
    }
    // What maps wholly onto a corner of the polygon belongs to the segment that starts there.
    if (!(least < 1 && (most > 0 || least === 0))) return false;
    if (least < 0) this.clip(0, 1);
    if (most > 1) this.clip(1, -1);
    return true;
  }

  /** Keeps what lies on one side of a place along the segment. */
  private clip(limit: number, side: number): void {
    const { vertices, spare, count } = this;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const from = STRIDE * i;
      const to = STRIDE * ((i + 1) % count);
      const a = side * (vertices[from + ALONG] - limit);
      const b = side * (vertices[to + ALONG] - limit);
      if (a >= 0) for (let k = 0; k < STRIDE; k++) spare[kept++] = vertices[from + k];
      // A line does not lead back to its start.
      if (a * b >= 0 || (count === 2 && i === 1)) continue;
      for (let k = 0; k < ALONG; k++)
        spare[kept++] = vertices[from + k] + (a / (a - b)) * (vertices[to + k] - vertices[from + k]);
      spare[kept++] = limit;
    }
    this.vertices = spare;
    this.spare = vertices;
    this.count = kept / STRIDE;
  }
}
