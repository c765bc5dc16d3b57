import { version } from '../../../package.json';
import { LensError } from '../../data/errors';
import { plural, printable } from '../../data/wording';
import type { Save } from '../../engine/export';
import { requireFolderOf } from '../../engine/new-folder';
import type { OpenFile } from '../../engine/open-file';
import { PARALLEL_EXTENSIONS } from '../../engine/pieces/save-pieces';
import { digestOf } from '../../engine/runs/reading';
import { StampedPath, type Stamps } from '../../engine/runs/stamps';
import { stemOf } from '../../formats/indexes/file-index';
import { extensionOf } from '../../formats/registry';
import { DiskPath } from '../../platform/node/disk-path';
import { isSameFile, makeFolder, removeFile, writeAtomically } from '../../platform/node/write-file';
import { UsageError, type Output } from '../command';
import { withFile } from '../input';
import { rankName, shareOf, type Rank } from '../ranks/launcher';
import { Receipts } from '../ranks/receipts';
import { runOneStep } from './one-step';
import { isSeriesName, type Request } from './options';
import { piecePlan } from './pieces';
import { writeIndex, type Entry, type Plan } from './plan';
import { refuseToReplace, Runner, within } from './runner';
import { seriesPlan } from './series';

interface Sharing {
  readonly rank: Rank;
  readonly index: DiskPath;
  readonly folder: string;
  readonly receipts: Receipts<Entry>;
  /** Of all that this rank has looked at. */
  readonly stamps: Stamps;
}

interface Done {
  readonly handled: number;
  readonly noun: string;
  readonly hasJoined: boolean;
}

/** Ranks cannot agree on a free name, so the command names the folder. Only the same command writes there again. */
function folderFor(index: DiskPath, { path, chain, time, writing, reading }: Request, { size }: Rank): string {
  const steps = chain.map(({ filter, given }) => [filter.type, given]);
  const command = JSON.stringify([version, index.name, new DiskPath(path).path, steps, time, writing, reading, size]);
  return `${stemOf(index.name)}-${digestOf([command]).replace('.', '')}`;
}

/** A folder changes whenever a rank writes into it, so only files count. */
function ofFiles(stamps: Stamps): [string, string][] {
  return [...stamps].filter(([path]) => new DiskPath(path).stat()?.kind !== 'folder');
}

async function writeShare(plan: Plan, { rank, index, folder, receipts, stamps }: Sharing): Promise<Done> {
  // What all ranks have looked at so far goes into one digest, which keeps their receipts short.
  const digest = digestOf([...plan.items, ...ofFiles(stamps).flat()]);
  stamps.clear();
  const save: Save = (path, ...rest) => {
    writeAtomically(path, ...rest);
    new StampedPath(new DiskPath(path), stamps).stat();
  };
  makeFolder(index.join(`../${folder}`).path, true);
  const entries: Entry[] = [];
  for (const item of shareOf([...plan.items.keys()], rank))
    entries.push(await plan.write(item, { index, folder, save }));
  const progress = receipts.submit({ plan: digest, stamps: ofFiles(stamps), entries });
  if (progress.state === 'changed')
    throw new LensError(`Files changed while the ranks worked on them, so ${index.name} is not written. Run it again.`);
  if (progress.state === 'last') writeIndex(plan, progress.entries, index);
  return { handled: entries.length, noun: plan.noun, hasJoined: progress.state === 'last' };
}

function retract({ receipts, index }: Sharing): void {
  receipts.withdraw();
  if (index.stat()?.kind === 'file') removeFile(index.path);
}

async function work(file: OpenFile, request: Request, sharing: Sharing, output: Output): Promise<Done> {
  await refuseToReplace(file, request.target);
  const runner = new Runner(file, request.chain);
  const { rank } = sharing;
  const plan = await (isSeriesName(request.target)
    ? seriesPlan(runner, request, output)
    : piecePlan(runner, request, rank.number, output));
  if (!plan && rank.number > 0) return { handled: 0, noun: 'piece', hasJoined: false };
  retract(sharing);
  if (plan) return writeShare(plan, sharing);
  output.err('note: The data is not in files that can be read apart, so rank 0 does all the work.');
  await runOneStep(runner, request, output);
  return { handled: 1, noun: 'piece', hasJoined: true };
}

/** Does one rank's share, and returns its report. The index is gone from the first rank's start to the last one's end. */
export async function runAsRank(request: Request, rank: Rank, output: Output): Promise<string> {
  const { path, target = '' } = request;
  if (!isSeriesName(target) && !PARALLEL_EXTENSIONS.includes(extensionOf(target)))
    throw new UsageError(
      `${rank.size} ranks need -o with a .pvtu or .pvtp to share out pieces, or a .pvd to share out time steps. With --rank none, each process does all the work.`,
    );
  if (request.reading.reduction && !isSeriesName(target))
    throw new UsageError('Ranks that share out pieces read one at a time, and take neither --stride nor --pieces.');
  const index = new DiskPath(target);
  requireFolderOf(index);
  const folder = folderFor(index, request, rank);
  const sharing = {
    rank,
    index,
    folder,
    receipts: new Receipts<Entry>(index.join(`../${folder}`).path, rank),
    stamps: new Map<string, string>(),
  };
  const place = new StampedPath(new DiskPath(path), sharing.stamps);
  const { handled, noun, hasJoined } = await within(rankName(rank), () =>
    withFile(path, (file) => work(file, request, sharing, output), request.reading, place),
  ).catch((error: unknown) => {
    if (!(error instanceof UsageError) && !isSameFile(path, target)) retract(sharing);
    throw error;
  });
  if (request.isJson) return JSON.stringify({ rank: rank.number, size: rank.size, handled, joined: hasJoined });
  const ending = hasJoined ? `, and wrote ${printable(target, 4096)}` : '';
  return `${rankName(rank)} handled ${plural(handled, noun)}${ending}.`;
}
