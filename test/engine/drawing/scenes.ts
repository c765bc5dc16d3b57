import { loadedArray, NO_ATTRIBUTES, type Attributes } from '../../../src/data/data-array';
import { IDENTITY_DIRECTION, type Dataset, type ImageGrid, type Mesh } from '../../../src/data/dataset';
import { extentOfDimensions } from '../../../src/data/extent';
import { UNWATCHED } from '../../../src/data/task';
import { cross, subtract, vectorAt, type Vector } from '../../../src/data/vector';
import { Drawer } from '../../../src/engine/drawing/drawer';
import { Scenes } from '../../../src/engine/drawing/scenes';
import { sourceIn } from '../../support/pipelines';
import type { DrawRequest, Geometry, ReplyTo } from '../../../src/protocol';

const BARE = { pointData: NO_ATTRIBUTES, cellData: NO_ATTRIBUTES, fieldData: [] };

export function meshOf(points: number[][], cells: [type: number, ...ids: number[]][], more: Partial<Mesh> = {}): Mesh {
  let end = 0;
  return {
    kind: 'unstructured',
    points: Float64Array.from(points.flatMap(([x, y, z = 0]) => [x, y, z])),
    cells: {
      types: Uint8Array.from(cells, ([type]) => type),
      offsets: Int32Array.from([0, ...cells.map((cell) => (end += cell.length - 1))]),
      connectivity: Int32Array.from(cells.flatMap((cell) => cell.slice(1))),
    },
    ...BARE,
    ...more,
  };
}

export function imageOf(points: Vector, more: Partial<ImageGrid> = {}): ImageGrid {
  const extent = extentOfDimensions(points);
  return {
    kind: 'image',
    extent,
    origin: [0, 0, 0],
    spacing: [1, 1, 1],
    direction: IDENTITY_DIRECTION,
    ...BARE,
    ...more,
  };
}

/** Arrays of doubles by name, each given as its values or its tuples. */
export function attributes(arrays: Record<string, number[] | number[][]>, active = {}): Attributes {
  return {
    active,
    arrays: Object.entries(arrays).map(([name, tuples]) =>
      loadedArray(name, 'Float64', Array.isArray(tuples[0]) ? tuples[0].length : 1, Float64Array.from(tuples.flat())),
    ),
  };
}

export function drawerOf(...datasets: Dataset[]): Drawer {
  const content = { format: 'vtu', times: [], notes: [], blocks: datasets.map((dataset) => ({ name: '', dataset })) };
  const step = { content, times: [], faults: [], isWhole: true, version: String(Math.random()) };
  const run = { step: async () => step, latest: async () => step, times: async () => [], stampAt: () => undefined };
  return new Drawer(run, new Scenes(run, () => sourceIn(content.blocks)));
}

export async function draw<R extends DrawRequest>(source: Dataset | Drawer, request: R): Promise<ReplyTo<R>> {
  return (await (source instanceof Drawer ? source : drawerOf(source)).handle(request, UNWATCHED)) as ReplyTo<R>;
}

/** Each triangle's normal, as long as the triangle's area in framed units. */
export function areaVectors({ positions, triangles }: Geometry): Vector[] {
  return Array.from(triangles.cells, (_, triangle) => {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, triangles.points[3 * triangle + corner]));
    return cross(subtract(b, a), subtract(c, a)).map((part) => part / 2) as Vector;
  });
}
