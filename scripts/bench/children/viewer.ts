// The viewer without its window: its own loader asks the built worker, as the extension host does.
import { basename, resolve } from 'node:path';
import { fromParcels } from '../../../src/data/parcels';
import { budgetOf } from '../../../src/extension/files/memory-ledger';
import { WorkerClient } from '../../../src/extension/files/worker-client';
import type { DrawRequest, ReplyTo } from '../../../src/protocol';
import { Loader, type Loaded } from '../../../webview/state/loader';
import { linked } from '../../../webview/state/pipeline';
import { DEFAULT_VIEW } from '../../../webview/state/view-state';
import type { Exchange, Session, Turn, Wish } from './session';

const { path, wishes } = JSON.parse(process.argv[2]) as Session;
const input = { name: basename(path), path, memoryBudget: budgetOf() };
const worker = new WorkerClient(resolve('dist/worker.js'));
const exchanges: Exchange[] = [];
const secondsSince = (start: number): number => (performance.now() - start) / 1000;

async function request<R extends DrawRequest>(asked: R): Promise<ReplyTo<R>> {
  const start = performance.now();
  const { rest, parcels } = await worker.call(input, 'drawInParcels', { request: asked, compresses: false }, {});
  const bytes = parcels.reduce((total, parcel) => total + parcel.bytes.length, 0);
  exchanges.push({ kind: asked.kind, seconds: secondsSince(start), bytes });
  return (parcels.length > 0 ? fromParcels(rest, parcels) : rest) as ReplyTo<R>;
}

async function grant(loader: Loader, { steps = [], colour, time }: Wish): Promise<Turn> {
  const start = performance.now();
  const { drawing, failure, results, summary } = await new Promise<Loaded>((done) => {
    loader.onChange = (loaded): void => void (loaded.isBusy || done(loaded));
    loader.show({ ...DEFAULT_VIEW, time, pipeline: linked({ colour }, steps) });
  });
  const fault = failure ?? [...(results?.values() ?? [])].find((result) => result.fault)?.fault?.message;
  if (fault || !drawing) throw new Error(fault ?? summary?.unreadable ?? 'Nothing was drawn.');
  const triangles = drawing.parts.at(-1)!.geometry.triangles.cells.length;
  return { seconds: secondsSince(start), exchanges: exchanges.splice(0), triangles };
}

async function header(): Promise<Turn> {
  const start = performance.now();
  const { problems } = await worker.call(input, 'report', 'layout', {});
  await worker.call(input, 'outline', 'header', {});
  if (problems.length > 0) throw new Error(problems[0].message);
  return { seconds: secondsSince(start), exchanges, triangles: 0 };
}

async function main(): Promise<void> {
  const loader = new Loader({ request });
  const turns = wishes ? [] : [await header()];
  for (const wish of wishes ?? []) turns.push(await grant(loader, wish));
  process.stdout.write(JSON.stringify(turns), () => process.exit());
}

void main();
