import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Vector3 } from 'three';
import { vectorAt, type Vector } from '../../src/data/vector';
import type { Frame } from '../../src/protocol';
import { cameraFor } from '../../webview/scene/camera';
import { smoothNormals } from '../../webview/scene/normals';
import { fitted, homeRotation, isSamePlace, toData, zoomed, type Pose } from '../../webview/scene/pose';
import { firstNormal } from '../../webview/state/slice-plane';
import { draw, imageOf } from '../engine/drawing/scenes';

async function framed(points: Vector, aspect: number) {
  const image = imageOf(points, { origin: [4e8, 0, -9e7] });
  const data = (await draw(image, { kind: 'summary' })).data!;
  const geometry = await draw(image, { kind: 'geometry', part: {} });
  return { data, geometry, pose: fitted(homeRotation(data), [geometry], data.frame, aspect) };
}

function project(position: Vector, pose: Pose, frame: Frame, aspect: number, isOrthographic: boolean): Vector {
  const camera = cameraFor(pose, frame, aspect, isOrthographic);
  camera.updateMatrixWorld();
  return new Vector3(...position).project(camera).toArray();
}

const rounded = (vector: Vector) => vector.map((part) => Math.round(part * 1e6) / 1e6 + 0);

test('the home view holds all the data and is filled by it, at any shape of view', async () => {
  for (const aspect of [0.4, 1, 2.5]) {
    for (const isOrthographic of [false, true]) {
      const { data, geometry, pose } = await framed([9, 4, 3], aspect);
      const seen = Array.from({ length: geometry.positions.length / 3 }, (_, id) =>
        project(vectorAt(geometry.positions, id), pose, data.frame, aspect, isOrthographic),
      );
      assert.ok(seen.flat().every((part) => Math.abs(part) < 1));
      assert.ok(seen.some(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) > 0.55));
    }
  }
});

test('flat data is seen flat-on, with its axes running right and up', async () => {
  const cases: [Vector, Vector, Vector][] = [
    [
      [3, 3, 1],
      [1, 0, 0],
      [0, 1, 0],
    ],
    [
      [3, 1, 3],
      [1, 0, 0],
      [0, 0, 1],
    ],
    [
      [1, 3, 3],
      [0, 1, 0],
      [0, 0, 1],
    ],
  ];
  for (const [points, right, up] of cases) {
    const { rotation } = (await framed(points, 1)).pose;
    assert.deepEqual([rounded(toData(rotation, [1, 0, 0])), rounded(toData(rotation, [0, 1, 0]))], [right, up]);
  }
});

test('zooming keeps the place under the pointer', async () => {
  const { data, pose } = await framed([3, 3, 1], 1);
  const [x, y] = project([1, 1, 0], pose, data.frame, 1, false);
  const closer = zoomed(pose, data.frame, 4, x, -y);
  assert.equal(closer.reach, pose.reach / 4);
  const [newX, newY] = project([1, 1, 0], closer, data.frame, 1, false);
  assert.ok(Math.hypot(newX - x, newY - y) < 1e-6);
});

test('a camera is kept for data that moved a little, and not for other data', () => {
  const frame: Frame = { centre: [0, 0, 0], scale: 1 };
  assert.ok(isSamePlace(frame, { centre: [1, 0, 0], scale: 2 }));
  assert.ok(!isSamePlace(frame, { centre: [100, 0, 0], scale: 1 }));
  assert.ok(!isSamePlace(frame, { centre: [0, 0, 0], scale: 1e-3 }));
});

test('the first slice avoids a flat axis', () => {
  assert.deepEqual(firstNormal([0, 1, 0, 2, 5, 5], [0, 0, 1]), [0, 1, 0]);
  assert.deepEqual(firstNormal([0, 1, 0, 1, 0, 1], undefined), [0, 0, 1]);
});

test('the middle of a face is smooth and the edge of a cube is a crease', async () => {
  const { positions, triangles } = await draw(imageOf([3, 3, 3]), { kind: 'geometry', part: {} });
  const normals = smoothNormals(positions, triangles.points);
  for (let id = 0; id < 26; id++) {
    const position = vectorAt(positions, id);
    assert.deepEqual(rounded(vectorAt(normals, id)), Math.hypot(...position) === 1 ? position : [0, 0, 0]);
  }
});
