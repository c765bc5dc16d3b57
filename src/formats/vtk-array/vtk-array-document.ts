import type { Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { once, type Task } from '../../data/task';
import type { Vector } from '../../data/vector';
import { plural, printable } from '../../data/wording';
import { lengthOf, type ByteSource } from '../../platform/byte-source';
import { componentAxisOf } from '../arrays/arrangement';
import { arrayContent } from '../arrays/content';
import { describeShape } from '../arrays/element-types';
import type { SparseArray } from '../arrays/sparse';
import { storedArray } from '../arrays/stored-values';
import type { ArrayDocument, Slab, Variable } from '../arrays/variable';
import { arrayNode, type Fold, type OutlineNode } from '../document';
import type { Payload } from '../payloads/payload';
import type { StoredArray } from '../stored-array';
import { scanArrays, type ArrayScan, type Section } from './scan';
import { payloadOf, readEntries } from './values';

export interface ArrayPart {
  readonly section: Section;
  readonly array: StoredArray;
  readonly sparse?: SparseArray;
  readonly variable?: Variable;
}

export function sizesOf({ axes }: Section): number[] {
  return axes.map(({ begin, end }) => end - begin);
}

function denseVariable(name: string, section: Section, payload: Payload): Variable {
  const [shape, order] = [sizesOf(section), section.isBinary ? ('F' as const) : ('C' as const)];
  const componentAxis = componentAxisOf(shape, 'F');
  const spatial = section.axes.filter((_, axis) => axis !== componentAxis);
  const origin = [0, 1, 2].map((axis) => spatial[axis]?.begin ?? 0) as Vector;
  return { name, type: section.type, order, steps: 1, origin, at: (): Slab => ({ shape, payload, componentAxis }) };
}

function partOf(source: ByteSource, section: Section, name: string): ArrayPart {
  const { type, axes, count, isSparse, isBinary, heading: declaration } = section;
  const payload = payloadOf(source, section, section.values);
  const ranges = axes.map(({ label, begin, end }) => `${label ? `${printable(label)} ` : ''}${begin} to ${end - 1}`);
  const facts = [['Indices', ranges.join(', ')]] as const;
  const dense = storedArray(name, { type, shape: sizesOf(section) }, { payload, declaration, facts });
  if (!isSparse) return { section, array: dense, variable: denseVariable(name, section, payload) };
  const shape = `sparse ${describeShape(type, sizesOf(section))}, ${plural(count, 'entry', 'entries')}`;
  const components = isBinary || type === 'String' ? 1 : axes.length + 1;
  const load = once((task) => readEntries(source, section, payload, task));
  return { section, array: { ...dense, shape, components, tuples: count }, sparse: { name, type, axes, count, load } };
}

/** VTK's sparse and dense N-way arrays. */
export class VtkArrayDocument implements ArrayDocument {
  readonly scan: ArrayScan;
  readonly parts: readonly ArrayPart[];
  readonly title: string;
  readonly arrays: readonly StoredArray[];
  readonly variables: readonly Variable[];
  readonly sparseArrays: readonly SparseArray[];
  readonly isBinary: boolean;

  constructor(
    readonly source: ByteSource,
    task: Task,
    private readonly shownArray?: string,
  ) {
    this.scan = scanArrays(source, task);
    const taken = new Set<string>();
    this.parts = this.scan.sections.map((section, index) => {
      const name = section.name && !taken.has(section.name) ? section.name : `${section.name || 'array'}${index + 1}`;
      taken.add(name);
      return partOf(source, section, name);
    });
    this.isBinary = this.scan.sections.some(({ isBinary }) => isBinary);
    this.title = `VTK N-way ${this.parts.length === 1 ? 'array' : 'arrays'}, ${this.isBinary ? 'binary' : 'text'}`;
    this.arrays = this.parts.map(({ array }) => array);
    this.variables = this.parts.flatMap(({ variable }) => variable ?? []);
    this.sparseArrays = this.parts.flatMap(({ sparse }) => sparse ?? []);
  }

  outline(): OutlineNode[] {
    return this.parts.map(({ section, array }) =>
      arrayNode(array, { start: section.heading.start, end: section.values.end }),
    );
  }

  folds(): Fold[] {
    const folds = this.parts.map(({ section: { isBinary, heading, values }, array }): Fold => {
      return { span: { start: isBinary ? heading.end : values.start, end: values.end }, array };
    });
    const rest = { start: this.scan.fault?.span.end ?? this.scan.end, end: this.source.size };
    return [...folds, { span: rest }].filter(({ span }) => lengthOf(span) > 0);
  }

  async read(task: Task): Promise<Content> {
    if (this.scan.fault && this.parts.length === 0) throw new LensError('This array cannot be read.');
    return arrayContent(this, { format: 'vtk-array', array: this.shownArray }, task);
  }
}
