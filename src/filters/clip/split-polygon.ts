import { crossingsOf, type Crossing, type Pairing } from '../slice/cut-loops';

/**
 * A vertex of a piece of a cell with `size` corners. A number below `size` is that corner, and others stand for the
 * crossing on an edge.
 */
export type Vertex = number;
export type Polygon = readonly Vertex[];
/** What lies at or above zero, and what lies below. */
export type Sides<T> = readonly [above: T, below: T];

export function endsOf(vertex: Vertex, size: number): Crossing {
  return vertex < size ? [vertex, vertex] : [Math.floor(vertex / size) - 1, vertex % size];
}

export function vertexOn([above, below]: Crossing, values: readonly number[]): Vertex {
  return values[above] === 0 ? above : values.length * (above + 1) + below;
}

function withoutRepeats(polygon: Polygon): Polygon {
  return polygon.filter((vertex, i) => vertex !== polygon[(i + 1) % polygon.length]);
}

/** The parts of a polygon of a cell on each side, wound as it is. `values` are those at the cell's corners. */
export function splitPolygon(polygon: Polygon, values: readonly number[], pair?: Pairing): Sides<Polygon[]> {
  if (polygon.every((corner) => values[corner] >= 0)) return [[polygon], []];
  if (polygon.every((corner) => values[corner] <= 0)) return [[], [polygon]];
  const size = polygon.length;
  const isAbove = (place: number): boolean => values[polygon[place]] >= 0;
  const byPlace = crossingsOf([...polygon.keys()], isAbove);
  const found = byPlace.map(([above, below]): Crossing => [polygon[above], polygon[below]]);
  const crossings = pair && found.length > 2 ? pair(found) : found;
  // Side i of the polygon runs from place i to the next.
  const edges = crossings.map((crossing) => {
    const [above, below] = byPlace[found.indexOf(crossing)];
    return (above + 1) % size === below ? above : below;
  });
  const partsOn = (side: boolean): Polygon[] => {
    const isDone = polygon.map((_, place) => isAbove(place) !== side);
    const parts: Polygon[] = [];
    for (let start = 0; start < size; start++) {
      const part: Vertex[] = [];
      for (let place = start; !isDone[place]; place = (place + 1) % size) {
        isDone[place] = true;
        part.push(polygon[place]);
        const exit = edges.indexOf(place);
        if (exit < 0) continue;
        part.push(vertexOn(crossings[exit], values), vertexOn(crossings[exit ^ 1], values));
        place = edges[exit ^ 1];
      }
      if (part.length > 0) parts.push(withoutRepeats(part));
    }
    return parts.filter((part) => part.length > 2);
  };
  return [partsOn(true), partsOn(false)];
}

/**
 * What is left of a quad, as triangles and quads: a quad along each cut, and the corners that remain. The rule has no
 * choice in it, so the cells at both sides of a face agree.
 */
export function asStandardFaces(part: Polygon, size: number): Polygon[] {
  if (part.length <= 4) return [part];
  const at = (place: number): Vertex => part[place % part.length];
  const quads = part.flatMap((_, i) =>
    at(i + 1) >= size && at(i + 2) >= size ? [[at(i), at(i + 1), at(i + 2), at(i + 3)]] : [],
  );
  const corners = part.filter((vertex) => vertex < size);
  return corners.length > 2 ? [...quads, corners] : quads;
}
