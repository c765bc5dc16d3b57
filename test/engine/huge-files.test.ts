import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadedArray, type DataArray } from '../../src/data/data-array';
import { allArrays, cellCount, pointCount, type Dataset, type Grid, type Mesh } from '../../src/data/dataset';
import { cellDimensions, pointDimensions, product, type Extent } from '../../src/data/extent';
import { joinGrids } from '../../src/data/join-grids';
import type { Step } from '../../src/data/steps';
import { UNWATCHED } from '../../src/data/task';
import { gatherTuples } from '../../src/data/tuples';
import { axisVector, vectorAt, type Vector } from '../../src/data/vector';
import { FileService } from '../../src/engine/file-service';
import { OpenFile } from '../../src/engine/open-file';
import { sliceDataset } from '../../src/filters/slice/slice-dataset';
import { encodeText } from '../../src/formats/bytes/text';
import { joinSources, memorySource, type ByteSource } from '../../src/platform/byte-source';
import { DiskPath } from '../../src/platform/node/disk-path';
import type { Colours } from '../../src/protocol';
import { attributesOf, count, imageOf } from '../support/datasets';
import { outcomeOf } from '../support/pipelines';

/** The images are long in x, so that a slice across it is small. */
const [NY, NZ] = [100, 100];

/** A .vti of bytes that is nowhere stored. The value at a point is the sum of its indices, up to 255. */
function hugeImage(NX = 500_000): { file: OpenFile; bytesRead: () => number } {
  let bytesRead = 0;
  const values: ByteSource = {
    size: NX * NY * NZ,
    readInto(target, position): void {
      bytesRead += target.length;
      target.fill(255);
      for (let row = Math.floor(position / NX); row * NX < position + target.length; row++) {
        const base = (row % NY) + Math.floor(row / NY);
        for (let i = Math.max(0, position - row * NX); i + base < 255; i++) target[row * NX + i - position] = i + base;
      }
    },
  };
  const extent = `0 ${NX - 1} 0 ${NY - 1} 0 ${NZ - 1}`;
  const head = `<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<ImageData WholeExtent="${extent}" Origin="0 0 0" Spacing="1 1 1"><Piece Extent="${extent}">
<PointData><DataArray type="UInt8" Name="v" format="appended" offset="0"/></PointData>
</Piece></ImageData><AppendedData encoding="raw">_`;
  const length = new Uint8Array(BigUint64Array.of(BigInt(values.size)).buffer);
  const tail = encodeText('</AppendedData></VTKFile>');
  const source = joinSources([memorySource(encodeText(head)), memorySource(length), values, memorySource(tail)]);
  return { file: new OpenFile('huge.vti', source), bytesRead: () => bytesRead };
}

test('a slice and a probe of gigabytes read next to nothing, and are exact', async () => {
  const steps: Step[] = [
    { type: 'slice', origin: [20, 0, 0], normal: [1, 0, 0] },
    {
      type: 'probe',
      points: [
        [3, 4, 5],
        [7, 98, 99],
      ],
    },
  ];
  for (const step of steps) {
    // Only the slice takes more points than 32 bits can count.
    const { file, bytesRead } = hugeImage(step.type === 'slice' ? 500_000 : 200_000);
    const { blocks } = await file.content(UNWATCHED);
    const mesh = (await outcomeOf(blocks, [step])).blocks[0].dataset as Mesh;
    assert.equal(pointCount(mesh), step.type === 'slice' ? NY * NZ : 2);
    const expected = count(pointCount(mesh)).map((id) => vectorAt(mesh.points, id).reduce((a, b) => a + b));
    assert.deepEqual([...(await mesh.pointData.arrays[0].load(UNWATCHED))], expected, step.type);
    assert.ok(bytesRead() < 2e7, `${bytesRead()} bytes`);
  }
});

test('the viewer colours a slice of 5 GB by the range of a sample, and says so', async () => {
  const { file, bytesRead } = hugeImage();
  const service = new FileService(file, () => assert.fail('Nothing is saved.'));
  const part = { steps: [{ type: 'slice', origin: [20, 0, 0], normal: [1, 0, 0] }] };
  const field = { on: 'point', name: 'v', component: 'magnitude' } as const;
  const { range, values } = (await service.draw({ kind: 'colours', part, field }, UNWATCHED)) as Colours;
  assert.deepEqual([range?.min, range?.max, range?.isSampled], [0, 255, true]);
  assert.deepEqual([values.length, values[0], values.at(-1)], [NY * NZ, 20, 20 + NY + NZ - 2]);
  assert.ok(bytesRead() < 2e7, `${bytesRead()} bytes`);
});

async function assertGathers(array: DataArray, label: string): Promise<void> {
  const ids = Float64Array.from([...count(40).map((i) => (i * 7919) % array.tuples), array.tuples - 1, 0]);
  const gathered = await array.load.parts!.gather(ids, UNWATCHED);
  assert.deepEqual(gathered, gatherTuples(await array.load(UNWATCHED), array.components, ids), label);
}

function filesUnder(place: DiskPath): DiskPath[] {
  return place.stat()?.kind === 'file' ? [place] : place.list().flatMap((name) => filesUnder(place.join(name)));
}

test('parts of an array are those of the whole, in every format', async () => {
  const formats = new Set<string>();
  const tried = new Map<string, number>();
  for (const place of ['test/fixtures', 'samples'].flatMap((folder) => filesUnder(new DiskPath(folder)))) {
    if (!/\.(p?vti|vtk|npy|vtkhdf|dat|bin|unf)$/.test(place.name) || /lzf|plugin|damage/.test(place.name)) continue;
    // Guessing the shapes of a large file takes long.
    if (place.stat()!.size > 200_000) continue;
    const kind = place.join('..').path + place.name.replace(/.*\./, '.');
    const earlier = tried.get(kind) ?? 0;
    if (earlier === 4) continue;
    const { content } = await new OpenFile(place.name, place.open(), place).reading(UNWATCHED);
    for (const { array } of content?.blocks.flatMap(({ dataset }) => allArrays(dataset)) ?? []) {
      if (!array.load.parts || array.tuples === 0) continue;
      await assertGathers(array, `${place.path}: ${array.name}`);
      formats.add(content!.format);
      tried.set(kind, earlier + 1);
    }
  }
  assert.deepEqual([...formats].sort(), ['fortran', 'npy', 'pvti', 'vti', 'vtk', 'vtk-array', 'vtkhdf']);
});

function numbered(extent: Extent, first = 0): Grid {
  const [pointData, cellData] = [pointDimensions, cellDimensions].map((dimensions) => {
    const values = Float32Array.from(count(2 * product(dimensions(extent)), first), Math.sqrt);
    return attributesOf(loadedArray('v', 'Float32', 2, values));
  });
  return imageOf(extent, { pointData, cellData });
}

test('parts of a grid that is joined from uneven, overlapping pieces', async () => {
  const extents: Extent[] = [
    [-2, 1, 0, 5, 3, 6],
    [0, 6, 0, 2, 3, 6],
    [1, 4, 2, 5, 3, 4],
    [1, 4, 1, 5, 4, 7],
  ];
  const joined = joinGrids(
    extents.map((extent, i) => numbered(extent, 1000 * i)),
    [-2, 4, 0, 5, 3, 6],
  );
  for (const { on, array } of allArrays(joined)) await assertGathers(array, on);
});

/** Each polygon from its least corner on, with its values, in an order that does not depend on the numbering. */
async function polygonsOf(dataset: Dataset): Promise<string[]> {
  const { points, cells, pointData, cellData } = dataset as Mesh;
  const [onPoints, onCells] = await Promise.all([pointData, cellData].map(({ arrays }) => arrays[0].load(UNWATCHED)));
  const polygons = count(cellCount(dataset)).map((cell) => {
    const corners = [...cells.connectivity.subarray(cells.offsets[cell], cells.offsets[cell + 1])].map((id) =>
      [vectorAt(points, id), onPoints.slice(2 * id, 2 * id + 2)].join(),
    );
    const first = corners.indexOf(corners.toSorted()[0]);
    return [cells.types[cell], onCells[2 * cell], ...corners.slice(first), ...corners.slice(0, first)].join(' ');
  });
  return [String(pointCount(dataset)), ...polygons.sort()];
}

test('a slice across an axis is the same as one that is cut cell by cell', async () => {
  const image = numbered([1, 4, -1, 3, 0, 2]);
  const coordinates = [
    [0, 1, 2.5, 4],
    [4, 2.25, 2, 1, 0],
    [1, 2, 4],
  ].map((axis) => Float64Array.from(axis));
  const grids = [
    image,
    { ...image, spacing: [1, -1, 2], direction: [0, 1, 0, 0, 0, 1, 1, 0, 0] },
    { ...image, kind: 'rectilinear', coordinates },
  ] as Grid[];
  for (const grid of grids)
    for (const normal of [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => axisVector(axis).map((v) => sign * v))))
      for (const at of [-1, 0, 1, 1.25, 2, 4, 9]) {
        const plane = { origin: [at, at, at] as Vector, normal: normal as Vector };
        const { blocks } = await outcomeOf([grid], [{ type: 'slice', ...plane }]);
        const general = await sliceDataset(grid, plane, 0, 1, UNWATCHED);
        assert.deepEqual(await polygonsOf(blocks[0].dataset), await polygonsOf(general), JSON.stringify(plane));
      }
});
