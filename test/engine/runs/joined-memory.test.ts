import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Mesh } from '../../../src/data/dataset';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
import { Members } from '../../../src/engine/runs/members';
import { doPieceJob } from '../../../src/engine/runs/piece-job';
import type { PiecePool } from '../../../src/engine/runs/piece-pool';
import { DiskPath } from '../../../src/platform/node/disk-path';
import { valuesOf } from '../../support/datasets';
import { Scratch } from '../../support/scratch';

const INDEX = `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>
<PPointData><PDataArray type="Float32" Name="p"/></PPointData>
<PPoints><PDataArray type="Float32" NumberOfComponents="3"/></PPoints>
<Piece Source="0.vtu"/><Piece Source="1.vtu"/></PUnstructuredGrid></VTKFile>`;

/** One vertex, in a file that is large enough for the pool. */
function piece(value: number): string {
  return `<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="1" NumberOfCells="1">
<PointData><DataArray type="Float32" Name="p" format="ascii">${value}${' '.repeat(1 << 22)}</DataArray></PointData>
<Points><DataArray type="Float32" NumberOfComponents="3" format="ascii">${value} 0 0</DataArray></Points>
<Cells><DataArray type="Int32" Name="connectivity" format="ascii">0</DataArray>
<DataArray type="Int32" Name="offsets" format="ascii">1</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">1</DataArray></Cells></Piece></UnstructuredGrid></VTKFile>`;
}

test('the points and cells of large pieces are freed once they are joined', async () => {
  const held: WeakRef<object>[] = [];
  const pool: PiecePool = {
    async run(job) {
      const result = await doPieceJob(job, new DiskPath(job.path));
      const mesh = 'faults' in result && (result.content!.blocks[0].dataset as Mesh);
      if (mesh) held.push(new WeakRef(mesh.points), new WeakRef(mesh.cells));
      return result;
    },
  };
  const place = new DiskPath(new Scratch({ 'all.pvtu': INDEX, '0.vtu': piece(5), '1.vtu': piece(7) }).path('all.pvtu'));
  const file = new OpenFile(place.name, place.open(), place, undefined, new Members(pool));
  const [{ dataset, pieces }] = (await file.content(UNWATCHED)).blocks;
  await nextTurn();
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  assert.deepEqual(
    held.map((reference) => reference.deref()),
    [undefined, undefined, undefined, undefined],
  );
  assert.deepEqual(await valuesOf(dataset.pointData, 'p'), [5, 7]);
  assert.deepEqual([...(await pieces!.load(UNWATCHED))], [0, 1]);
  assert.equal((await file.content(UNWATCHED)).blocks[0].dataset, dataset);
});
