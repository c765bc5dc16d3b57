import assert from 'node:assert/strict';
import { test } from 'node:test';
import { zlib } from '#zlib';
import { bytesIn } from '../../../src/data/memory';
import { toParcels } from '../../../src/data/parcels';
import type { DrawReply, DrawRequest } from '../../../src/protocol';
import { Connection } from '../../../webview/state/connection';
import { Loader } from '../../../webview/state/loader';
import { DEFAULT_VIEW } from '../../../webview/state/view-state';
import { assertClose } from '../../support/close';
import { areaVectors, attributes, draw, drawerOf, imageOf } from './scenes';

const SIDE = 560;
const sheet = drawerOf(
  imageOf([SIDE, SIDE, 1], { pointData: attributes({ x: Array.from({ length: SIDE * SIDE }, (_, id) => id % SIDE) }) }),
);

/** What the page makes of a reply, and the bytes of its parcels. */
async function sent<T>(reply: T, compresses: boolean): Promise<[T, number]> {
  const { rest, parcels } = toParcels(reply, compresses ? (bytes) => zlib.deflate(bytes, 1) : undefined);
  const connection = new Connection(({ type, id }: { type: string; id?: number }) => {
    if (type !== 'request') return;
    for (const parcel of parcels) connection.receive({ type: 'parcel', id: id!, parcel, count: parcels.length });
    connection.receive({ type: 'reply', id: id!, reply: rest as DrawReply });
  });
  return [(await connection.request({ kind: 'filters' })) as T, bytesIn(parcels)];
}

test('parcels carry every kind of array exactly, and a regular mesh in a small part of its size', async () => {
  const noise = Uint8Array.from({ length: 800_000 }, (_, i) => (Math.imul(i, 0x9e3779b1) >>> 13) ^ (i >> 3));
  const kinds = [Uint8Array, Int16Array, Uint32Array, Float32Array, Float64Array];
  const odd = {
    list: kinds.map((Kind) => new Kind(noise.buffer, 8, 99_001)),
    few: Float32Array.of(NaN, -0),
    none: null,
  };
  const bytes = (each: typeof odd) =>
    each.list.map((array) => [array.constructor, Buffer.from(array.buffer, array.byteOffset, array.byteLength)]);
  for (const compresses of [false, true]) {
    const [back] = await sent(odd, compresses);
    assert.deepEqual([bytes(back), back.few, back.none], [bytes(odd), odd.few, null]);
  }
  const geometry = await draw(sheet, { kind: 'geometry', part: {} });
  const [back, size] = await sent(geometry, true);
  assert.deepEqual(back, geometry);
  assert.ok(size < bytesIn(geometry) / 10);
});

test('a large surface comes coarse first, with its area and its colours, and then whole', async () => {
  const loader = new Loader({ request: (request: DrawRequest) => draw(sheet, request) } as never);
  const shown = new Set<NonNullable<typeof loader.loaded.drawing>>();
  await new Promise<void>((done) => {
    loader.onChange = ({ drawing, isBusy }) => (drawing && shown.add(drawing), isBusy || done());
    loader.show(DEFAULT_VIEW);
  });
  const [first, last] = [...shown].map(({ parts }) => parts[0]);
  assert.deepEqual([shown.size, first.geometry.reduced, last.geometry.reduced], [2, true, false]);
  assert.equal(last.geometry.triangles.cells.length, 2 * (SIDE - 1) ** 2);
  assert.ok(first.geometry.triangles.cells.length < last.geometry.triangles.cells.length / 4);
  assertClose(
    areaVectors(first.geometry).reduce((sum, area) => sum + Math.abs(area[2]), 0),
    4,
    0.02,
  );
  const xOf = (id: number) => Math.round(((first.geometry.positions[3 * id] + 1) * (SIDE - 1)) / 2);
  assert.ok(first.colours!.values.every((value, id) => value === xOf(id)));
});
