// What reader code must do, in no language yet.
import { LensError } from '../../../data/errors';
import { formatCount } from '../../../data/wording';
import { countOf, type ElementType } from '../../arrays/element-types';
import type { Order } from '../../arrays/variable';
import type { FortranDocument } from '../fortran-document';
import type { Access, Size } from '../layout/layout';
import { writesOf, type Placed, type PlacedLoop, type PlacedWrite } from '../layout/placed';
import { hasOneShape } from '../layout/settle';

export interface PlannedItem {
  readonly name: string;
  readonly type: ElementType;
  /** Numbers, except where they change from record to record. */
  readonly shape: readonly Size[];
  readonly order: Order;
}

export type Step =
  | { readonly kind: 'read'; readonly items: readonly PlannedItem[] }
  | { readonly kind: 'loop'; readonly rounds: Size; readonly isPlanes: boolean; readonly steps: readonly Step[] };

export interface Plan {
  readonly fileName: string;
  readonly access: Access;
  readonly isLittleEndian: boolean;
  readonly markerBytes: number;
  readonly offset: number;
  readonly recordBytes: number;
  readonly hasSubrecords: boolean;
  /** Sentences for comments. They hold nothing from the file. */
  readonly remarks: readonly string[];
  readonly steps: readonly Step[];
}

export function itemsIn(steps: readonly Step[]): PlannedItem[] {
  return steps.flatMap((step) => (step.kind === 'read' ? step.items : itemsIn(step.steps)));
}

class Planner {
  /** The variable that each name of the layout stands for by now. */
  private readonly variables = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(
    /** Records from this one on cannot be read. */
    private readonly limit: number,
    private readonly reserved: RegExp,
    writes: readonly PlacedWrite[],
  ) {
    this.taken = new Set(writes.flatMap(({ names }) => names.map((name) => name.toLowerCase())));
  }

  stepsOf(nodes: readonly Placed[], isInner = false): Step[] {
    return nodes.flatMap((node): Step[] => {
      if (node.kind === 'write') return this.soundRecords(node) > 0 ? [this.read(node)] : [];
      const rounds = isInner && node.loop.repeat !== '*' ? this.renamed(node.loop.repeat) : this.soundRounds(node);
      const steps = rounds === 0 ? [] : this.stepsOf(node.children, true);
      return steps.length > 0 ? [{ kind: 'loop', rounds, isPlanes: node.loop.as === 'planes', steps }] : [];
    });
  }

  private soundRecords({ records }: PlacedWrite): number {
    let count = records.length;
    while (count > 0 && records.items[count - 1] >= this.limit) count--;
    return count;
  }

  private soundRounds(node: PlacedLoop): number {
    const rounds = writesOf(node.children).map((write) => {
      const inner = write.loops.slice(write.loops.indexOf(node) + 1);
      const isFixed = inner.every(({ loop }) => typeof loop.repeat === 'number');
      const each = countOf(inner.map(({ rounds }) => rounds));
      if (isFixed) return each > 0 ? Math.floor(this.soundRecords(write) / each) : Infinity;
      return node.end > this.limit ? node.rounds - 1 : Infinity;
    });
    return Math.min(node.rounds, ...rounds);
  }

  private read(write: PlacedWrite): Step {
    const items = write.fields[0]!.map(({ item, type, shape }, index): PlannedItem => {
      let name = write.names[index];
      if (this.reserved.test(name))
        do name += '_';
        while (this.taken.has(name.toLowerCase()));
      const isFixed = hasOneShape({ ...write, fields: write.fields.slice(0, this.soundRecords(write)) }, index);
      const sizes = isFixed ? shape : (item.shape?.map((size) => this.renamed(size)) ?? ['*']);
      if (item.name) this.variables.set(item.name.toLowerCase(), name);
      return { name, type, shape: sizes, order: item.order ?? 'F' };
    });
    return { kind: 'read', items };
  }

  private renamed(size: Size): Size {
    if (typeof size === 'number') return size;
    return size.replace(/[a-z]\w*/gi, (name) => this.variables.get(name.toLowerCase()) ?? name);
  }
}

/** `reserved` matches the names that the code cannot give to variables. */
export function planReader({ structure, layout }: FortranDocument, fileName: string, reserved: RegExp): Plan {
  const { access, isLittleEndian, table, offset, damage, misfits, nodes, writes, described } = structure;
  const faults = [...damage, ...misfits.filter(({ kind }) => kind !== 'left-over')];
  const limit = faults.reduce((least, { record }) => Math.min(least, record), described);
  const steps = new Planner(limit, reserved, writes).stepsOf(nodes);
  if (steps.length === 0) throw new LensError('No record of this file can be read as it is. Mend its problems first.');
  const isGuessed = writes.some(({ fields }) => fields[0]!.some(({ guess }) => guess));
  return {
    ...{ fileName, access, isLittleEndian, offset, steps },
    markerBytes: table.markerBytes,
    recordBytes: layout.recordBytes ?? 0,
    hasSubrecords: table.parts > table.count,
    remarks: [
      ...(isGuessed ? ['Types and shapes are guessed from the values: check them against the writer.'] : []),
      ...(limit < table.count ? [`Record ${formatCount(limit + 1)} and those after it are not read.`] : []),
    ],
  };
}
