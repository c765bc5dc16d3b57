import type { Content } from '../../data/dataset';
import { once, type Task } from '../../data/task';
import { stepAt } from '../../data/time';
import { formatCount, plural, printable } from '../../data/wording';
import type { ByteSource } from '../../platform/byte-source';
import type { Origin } from '../../platform/file-path';
import type { FileDocument } from '../document';
import { Hdf5File } from '../hdf5/hdf5-file';
import { Hdf5Error } from '../hdf5/library';
import { readTree, type Group } from '../hdf5/tree';
import { ListedDocument } from '../listed-document';
import { HdfFault } from './fault';
import { linkedBlock } from './leaves';
import { Listing } from './listing';
import { planTime, scheduleOf, type Schedule } from './plan';
import { attempt, type Reading } from './step';
import { Store } from './store';

/** The longest superblock, which is what an HDF5 file starts with. */
const SUPERBLOCK_BYTES = 100;

/** What is known of a file before any step is read. Without a schedule, nothing can be. */
export interface HdfLayout {
  readonly top?: Group;
  readonly schedule?: Schedule;
  readonly faults: readonly HdfFault[];
}

/** The blocks at one time, and what is wrong with them. */
export type StepResult = Pick<Content, 'blocks'> & Pick<Reading, 'faults' | 'badCells'>;

function openingFault({ reason }: Hdf5Error, size: number): HdfFault {
  const stated = /stored_eof = (\d+)/.exec(reason)?.[1];
  if (stated || size < SUPERBLOCK_BYTES) {
    const lack = stated
      ? `of the ${formatCount(Number(stated))} that its HDF5 header declares`
      : 'within its HDF5 header';
    const message = `The file ends after ${plural(size, 'byte')} ${lack}. Its writer stopped or is still running, or a copy broke off.`;
    return new HdfFault('truncated', undefined, message);
  }
  if (/open for write/.test(reason)) {
    const message = `The file is marked as open for writing. Wait for its writer to close it; if that has died, run "h5clear -s" on the file.`;
    return new HdfFault('truncated', undefined, message);
  }
  const message = `The HDF5 structure of the file is damaged (${printable(reason, 200)}). Its writer may not have closed it; write or copy it again.`;
  return new HdfFault('hdf5-damage', undefined, message);
}

function follows(path: string, target?: string): boolean {
  return /^\/VTKHDF(\/|$)/.test(path) && linkedBlock(path, target) === undefined;
}

/** A VTKHDF file. The HDF5 library has to be loaded first, so the layout is empty until `layout` has been awaited. */
export class HdfDocument extends ListedDocument implements FileDocument {
  readonly store: Store;
  listing: Listing;
  readonly layout = once((task) => this.scan(task));
  private readonly file: Hdf5File;
  /** The checks and the viewer both start with the first step. */
  private last?: { readonly time?: number; readonly result: StepResult };

  constructor(
    readonly source: ByteSource,
    origin: Origin,
  ) {
    super();
    this.file = new Hdf5File(source, origin.place);
    this.store = new Store(this.file);
    this.listing = new Listing(this.store, source.size, undefined);
  }

  newReading(task: Task): Reading {
    return { store: this.store, task, faults: [], badCells: [] };
  }

  async readStep(schedule: Schedule, task: Task, time?: number): Promise<StepResult> {
    const at = schedule.times.at(stepAt(schedule.times, time));
    if (this.last && this.last.time === at) return this.last.result;
    const reading = this.newReading(task);
    const blocks = await (await planTime(reading, schedule, at))();
    this.last = { time: at, result: { blocks, faults: reading.faults, badCells: reading.badCells } };
    return this.last.result;
  }

  async read(task: Task, time?: number): Promise<Content> {
    const { schedule, faults: fatal } = await this.layout(task);
    if (!schedule) throw fatal.at(-1)!;
    const { blocks, faults, badCells } = await this.readStep(schedule, task, time);
    const errors = faults.filter(({ isHarmless }) => !isHarmless);
    if (blocks.length === 0 && errors.length > 0) throw errors[0];
    // The first step is always checked. A later one may be read long before it is.
    const isChecked = this.last!.time === schedule.times.at(0);
    const leftOut = badCells.length > 0 ? ['Some cells of this step are not valid, and are left out.'] : [];
    const notes = isChecked ? [] : [...errors.slice(0, 1).map(({ message }) => message), ...leftOut];
    return { format: 'vtkhdf', times: schedule.times, blocks, notes };
  }

  private async scan(task: Task): Promise<HdfLayout> {
    const reading = this.newReading(task);
    const top = await attempt(reading, () =>
      readTree(this.file, follows, task).catch((error: unknown) => {
        throw error instanceof Hdf5Error ? openingFault(error, this.source.size) : error;
      }),
    );
    this.listing = new Listing(this.store, this.source.size, top);
    return { top, schedule: top && (await attempt(reading, () => scheduleOf(reading, top))), faults: reading.faults };
  }
}
