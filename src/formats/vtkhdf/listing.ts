import type { Task } from '../../data/task';
import type { Values } from '../../data/value-types';
import { formatNumber, printable, quoted } from '../../data/wording';
import { spanAt, type Span } from '../../platform/byte-source';
import { countOf } from '../arrays/element-types';
import { PayloadError } from '../bytes/payload-error';
import type { Fold, OutlineNode } from '../document';
import { filterName, groupIn, textOf, type Group, type Hdf5Dataset, type Node } from '../hdf5/tree';
import type { Payload } from '../payloads/payload';
import type { Role, StoredArray } from '../stored-array';
import { HdfFault, shapeText } from './fault';
import { unreadable, type Store } from './store';

const ROLES = new Map<string, Role>([
  ['PointData', 'point'],
  ['CellData', 'cell'],
  ['FieldData', 'field'],
  ['RowData', 'field'],
]);
const GRID_TYPES = ['ImageData', 'RectilinearGrid', 'StructuredGrid'];

function describe({ storage, shape }: Hdf5Dataset): string {
  return `${storage?.type ?? 'unknown type'} ${shapeText(shape)}`;
}

function filterNames({ filters }: Hdf5Dataset): string {
  return filters.map((filter) => filterName(filter) || `filter ${filter.id}`).join(', ');
}

function payloadOf(store: Store, dataset: Hdf5Dataset, span: Span): Payload {
  const { storage, shape, chunks, filters } = dataset;
  const size = countOf(shape);
  const read = async (first: number, count: number, task: Task): Promise<Values> => {
    try {
      const fault = unreadable(dataset);
      if (fault) throw fault;
      return await store.run(dataset, first, Math.max(0, Math.min(count, size - first)), task);
    } catch (error) {
      throw error instanceof HdfFault ? new PayloadError('compressor', error.message.replace(/\.$/, '')) : error;
    }
  };
  const layout = chunks ? `in chunks of ${shapeText(chunks)}` : 'in one run';
  return {
    ...{ encoding: 'raw', span, read, count: (): number => size },
    bytes: storage && storage.type !== 'String' ? size * storage.size : undefined,
    layout: filters.length > 0 ? `${layout}, through ${filterNames(dataset)}` : layout,
  };
}

/**
 * The header view and outline of a file that has no text. HDF5 does not tell where its objects lie, so line n of the
 * listing stands for byte n, and the last line for the rest.
 */
export class Listing {
  readonly arrays: StoredArray[] = [];
  readonly folds: Fold[] = [];
  readonly outline: OutlineNode[];
  private readonly spans = new Map<Node, Span>();

  constructor(
    private readonly store: Store,
    private readonly size: number,
    top: Group | undefined,
  ) {
    this.line(top ? 'HDF5' : 'HDF5, which cannot be read');
    this.outline = top ? this.members(top, [top]) : [];
    const last = this.folds.pop()!;
    this.folds.push({ ...last, span: { start: last.span.start, end: size } });
  }

  spanOf(node: Node | undefined): Span {
    return (node && this.spans.get(node)) ?? spanAt(0, 1);
  }

  /** Other files can bring more lines than this one has bytes. */
  private get isFull(): boolean {
    return this.folds.length >= this.size - 1;
  }

  private line(line: string, array?: StoredArray): Span {
    const span = spanAt(this.folds.length, 1);
    this.folds.push({ span, line, array });
    return span;
  }

  private attributes({ attributes }: Node, depth: number): void {
    for (const [name, value] of attributes) {
      const text = typeof value === 'string' ? quoted(value) : value.map((each) => formatNumber(each, 9)).join(' ');
      if (!this.isFull) this.line(`${'  '.repeat(depth)}${name} = ${text}`);
    }
  }

  private members(group: Group, ancestors: readonly Group[]): OutlineNode[] {
    this.attributes(group, ancestors.length - 1);
    const members = [...group.children.values()];
    // An assembly's order is that of its blocks. Elsewhere a group's own datasets read best before its groups.
    if (!group.path.startsWith('/VTKHDF/Assembly'))
      members.sort((a, b) => +(a.kind === 'group') - +(b.kind === 'group'));
    return members.flatMap((node) => (this.isFull ? [] : this.member(node, ancestors)));
  }

  private member(node: Node, ancestors: readonly Group[]): OutlineNode {
    const { name } = node;
    const start = `${'  '.repeat(ancestors.length - 1)}${name}`;
    const heading = spanAt(this.folds.length, 1);
    this.spans.set(node, heading);
    const item = (kind: OutlineNode['kind'], detail: string, children: OutlineNode[] = []): OutlineNode => {
      return { kind, name, detail, heading, children, span: { start: heading.start, end: this.folds.length } };
    };
    if (node.kind === 'group') {
      this.line(`${start}/`);
      const type = textOf(node, 'Type');
      return item(type ? 'dataset' : 'section', printable(type ?? ''), this.members(node, [...ancestors, node]));
    }
    if (node.kind === 'link') {
      const target = node.target ?? node.missingFile;
      this.line(target === undefined ? `${start}  ⋯ not read ⋯` : `${start} → ${target}`);
      return item('section', printable(target ?? ''));
    }
    const array = this.storedArray(node, heading, ancestors);
    this.arrays.push(array);
    this.line(`${start}  ${describe(node)}${node.filters.length > 0 ? `  ⋯ ${filterNames(node)} ⋯` : ''}`, array);
    this.attributes(node, ancestors.length);
    return item('array', describe(node));
  }

  private storedArray(dataset: Hdf5Dataset, span: Span, ancestors: readonly Group[]): StoredArray {
    const { name, path, shape, storage } = dataset;
    const role = ROLES.get(ancestors.at(-1)!.name) ?? (name === 'Points' ? 'points' : 'topology');
    const owner = ancestors.findLast((group) => group.attributes.has('Type'));
    const isOnGrid = role !== 'field' && role !== 'topology' && GRID_TYPES.includes(textOf(owner, 'Type') ?? '');
    const tupleAxes = isOnGrid ? (groupIn(owner, 'Steps') ? 4 : 3) : 1;
    const facts: [string, string][] = [['Path', printable(path, 200)]];
    return {
      ...{ name, role, facts, type: storage?.type, declaration: span, shape: describe(dataset) },
      tuples: countOf(shape.slice(0, tupleAxes)),
      components: countOf(shape.slice(tupleAxes)),
      payload: payloadOf(this.store, dataset, span),
    };
  }
}
