import { BUDGET } from '../../data/budget';
import type { Task } from '../../data/task';
import {
  bytesPerValue,
  narrowIds,
  toNumbers,
  toReals,
  type Numbers,
  type NumericValues,
  type Reals,
  type Values,
} from '../../data/value-types';
import { formatCount, plural, printable, quoted } from '../../data/wording';
import { countOf } from '../arrays/element-types';
import type { Hdf5File } from '../hdf5/hdf5-file';
import { EndlessCall, Hdf5Error } from '../hdf5/library';
import { gatherSlabs, readSlab, rowsOf, slabsOf, type Box } from '../hdf5/slabs';
import { filterName, type Filter, type Group, type Hdf5Dataset, type Link, type Node } from '../hdf5/tree';
import { HdfFault, named } from './fault';

/** Deflate, shuffle, Fletcher32, SZIP, N-bit and scale-offset. */
const LAST_BUILT_IN_FILTER = 6;
/** Counts and offsets have an entry for each partition or step. A damaged shape could claim any number. */
const LONGEST_TABLE = 1 << 26;
/** Each read that fails costs a new instance of the library, so a small file gets only a few. */
const [FAILURES_IN_ANY_FILE, BYTES_FOR_A_FAILURE] = [5, 50_000];

function missingFileFault(node: Node, name: string): HdfFault {
  const message = `${named(node)} keeps its data in the file ${quoted(name)}, which is not there, or lies outside an untrusted workspace. Copy the files together.`;
  return new HdfFault('missing-file', node, message);
}

export function linkFault(link: Link): HdfFault {
  if (link.missingFile !== undefined) return missingFileFault(link, link.missingFile);
  return new HdfFault(
    'missing-line',
    link,
    `${named(link)} is a link that leads nowhere: ${quoted(link.target ?? '')}.`,
  );
}

/** Why a dataset's values cannot be read, as far as its description shows. */
export function unreadable(dataset: Hdf5Dataset): HdfFault | undefined {
  if (dataset.missingFile !== undefined) return missingFileFault(dataset, dataset.missingFile);
  if (dataset.excess !== undefined) {
    const message = `${named(dataset)} declares ${plural(dataset.excess, 'byte')}, far more than a file of this size can hold. Its shape is wrong, or its values were never written.`;
    return new HdfFault('count', dataset, message);
  }
  if (!dataset.storage) {
    const message = `${named(dataset)} has a type that VTK has no array for. Write integers, 32-bit or 64-bit reals, or strings.`;
    return new HdfFault('value-type', dataset, message);
  }
  return undefined;
}

/** A dataset of numbers that the format needs. */
export function required(group: Group, name: string): Hdf5Dataset {
  const node = group.children.get(name);
  if (node?.kind === 'link') throw linkFault(node);
  if (node?.kind !== 'dataset') {
    const near = [...group.children.keys()].find(
      (other) => other !== name && other.toLowerCase() === name.toLowerCase(),
    );
    const remedy = near ? `Rename ${quoted(near)}: case matters.` : 'Write it, even if it is empty.';
    throw new HdfFault('missing-line', group, `${named(group)} has no dataset "${name}". ${remedy}`);
  }
  const fault = unreadable(node);
  if (fault) throw fault;
  if (node.storage!.type !== 'String') return node;
  throw new HdfFault('value-type', node, `${named(node)} holds strings, where numbers belong.`);
}

function pluginFault(dataset: Hdf5Dataset, plugin: Filter): HdfFault {
  const name = filterName(plugin) || `number ${plugin.id}`;
  const message = `${named(dataset)} is packed with the HDF5 plug-in filter ${name}, which VTK does not come with. Use gzip: "h5repack -f GZIP=4".`;
  return new HdfFault('compressor', dataset, message);
}

function damageFault(dataset: Hdf5Dataset, { reason }: Hdf5Error): HdfFault {
  const message = `The values of ${named(dataset)} are damaged (${printable(reason, 200)}). Write or copy the file again.`;
  return new HdfFault('hdf5-damage', dataset, message);
}

/** Reads the values of one file's datasets. */
export class Store {
  private readonly tables = new Map<Hdf5Dataset, Numbers>();
  private last?: { readonly dataset: Hdf5Dataset; readonly key: string; readonly values: Values };

  /** By slab or, for a plug-in, by its number. */
  private readonly failures = new Map<string | number, Hdf5Error>();
  /** Once it is set, nothing more is read. */
  private finalFault?: HdfFault;

  constructor(private readonly file: Hdf5File) {}

  read(dataset: Hdf5Dataset, box: Box, task: Task): Promise<Values> {
    BUDGET.require(countOf(box.count) * bytesPerValue(dataset.storage?.type ?? 'UInt8'), named(dataset), {});
    return gatherSlabs(dataset, box, [0, countOf(box.count)], (slab) => this.slab(dataset, slab), task);
  }

  /** A run of the values of a box, or of all. A caller that goes through them in small steps unpacks each slab once. */
  run(dataset: Hdf5Dataset, first: number, count: number, task: Task, box = rowsOf(dataset)): Promise<Values> {
    const read = async (slab: Box): Promise<Values> => {
      const key = [slab.start, slab.count].join();
      if (this.last?.dataset !== dataset || this.last.key !== key) {
        this.last = { dataset, key, values: await this.slab(dataset, slab) };
      }
      return this.last.values;
    };
    return gatherSlabs(dataset, box, [first, count], read, task);
  }

  async reals(dataset: Hdf5Dataset, box: Box, task: Task): Promise<Reals> {
    return toReals((await this.read(dataset, box, task)) as NumericValues);
  }

  /** As 32-bit ids, with -1 for values that are none. */
  async ids(dataset: Hdf5Dataset, box: Box, task: Task): Promise<Int32Array> {
    const ids = new Int32Array(countOf(box.count));
    let at = 0;
    for (const slab of slabsOf(dataset, box)) {
      task.report('Reading', at / ids.length);
      narrowIds((await this.slab(dataset, slab)) as NumericValues, ids, at);
      at += countOf(slab.count);
    }
    return ids;
  }

  /** All values of a small dataset, which are kept. */
  async table(dataset: Hdf5Dataset, task: Task): Promise<Numbers> {
    if (countOf(dataset.shape) > LONGEST_TABLE) {
      const message = `${named(dataset)} has ${formatCount(countOf(dataset.shape))} entries, far more than a file has partitions or steps.`;
      throw new HdfFault('count', dataset, message);
    }
    if (!this.tables.has(dataset)) {
      this.tables.set(dataset, toNumbers((await this.read(dataset, rowsOf(dataset), task)) as NumericValues));
    }
    return this.tables.get(dataset)!;
  }

  private async slab(dataset: Hdf5Dataset, slab: Box): Promise<Values> {
    if (this.finalFault) throw this.finalFault;
    const plugin = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
    const key = plugin?.id ?? [dataset.path, slab.start, slab.count].join();
    let failure = this.failures.get(key);
    try {
      if (!failure) return await readSlab(this.file, dataset, slab);
    } catch (error) {
      if (!(error instanceof Hdf5Error)) throw error;
      this.failures.set(key, (failure = error));
    }
    const fault = plugin ? pluginFault(dataset, plugin) : damageFault(dataset, failure);
    const mostFailures = FAILURES_IN_ANY_FILE + this.file.size / BYTES_FOR_A_FAILURE;
    if (failure instanceof EndlessCall || this.failures.size > mostFailures)
      this.finalFault = new HdfFault(fault.code, dataset, `${fault.message} No more of its values are read.`);
    throw this.finalFault ?? fault;
  }
}
