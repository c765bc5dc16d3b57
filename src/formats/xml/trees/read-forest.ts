import type { Forest } from '../../../data/dataset';
import type { Task } from '../../../data/task';
import { ForestBuilder, TreeFault } from '../../../data/trees/forest-builder';
import { toNumbers, type Numbers, type Reals } from '../../../data/value-types';
import { formatCount, plural, quoted } from '../../../data/wording';
import type { Span } from '../../../platform/byte-source';
import { readAxis, readValues } from '../../stored-array';
import type { XmlArray } from '../arrays';
import { attributeSpan, childNamed, countOf, type XmlElement } from '../markup/element';
import type { XmlPiece } from '../pieces';
import type { XmlDocument } from '../xml-document';
import { dimensionsOf, PACKED_ARRAYS, shapeArray } from './layout';

export interface ForestFault {
  readonly code: 'missing-line' | 'extent' | 'count' | 'array-length';
  readonly span: Span;
  readonly message: string;
  /** An attribute whose right value is known. */
  readonly correction?: { readonly element: XmlElement; readonly name: string; readonly value: number };
  /** Arrays whose sizes cannot be judged. */
  readonly arrays?: readonly XmlArray[];
}

/** The trees that are sound, with the pieces that hold their data and the number of nodes in each. */
export interface ReadForest {
  readonly forest?: Forest;
  readonly parts: readonly { readonly piece: XmlPiece; readonly nodes: number }[];
  readonly faults: readonly ForestFault[];
}

async function numbersIn(array: XmlArray | undefined, task: Task): Promise<Numbers> {
  // Packed bits fill up their last byte with whatever was in memory.
  const values = array?.type ? await readValues(array, array.tuples!, task) : [];
  return Array.isArray(values) ? new Uint8Array() : toNumbers(values);
}

function gridFault({ dataset, pieces }: XmlDocument): ForestFault | undefined {
  const factor = countOf(dataset, 'BranchFactor');
  if (factor !== 2 && factor !== 3) {
    const written = dataset!.attributes.get('BranchFactor');
    const message = `${written === undefined ? 'The grid has no BranchFactor' : `BranchFactor is ${quoted(written)}`}. It must be 2 or 3: the children of a node along each axis.`;
    return { code: 'count', span: attributeSpan(dataset!, 'BranchFactor'), message };
  }
  if (!dimensionsOf(dataset!)) {
    const message =
      'The grid needs Dimensions with three integers: its points along x, y and z, with 1 for a flat axis.';
    return { code: 'extent', span: attributeSpan(dataset!, 'Dimensions'), message };
  }
  const hasAxes = pieces[0]?.element.name === 'Grid' && pieces[0].arrays.length === 3;
  if (hasAxes && childNamed(dataset, 'Trees')) return undefined;
  const needed = hasAxes ? '<Trees>, even if it is empty' : '<Grid> with three arrays, for x, y and z, even in 2D';
  return { code: 'missing-line', span: dataset!.nest.tag.span, message: `<HyperTreeGrid> needs ${needed}. Write it.` };
}

class ForestReader {
  readonly parts: ReadForest['parts'][number][] = [];
  readonly faults: ForestFault[] = [];
  private readonly masks: [first: number, bits: Numbers][] = [];

  constructor(
    private readonly builder: ForestBuilder,
    private readonly task: Task,
  ) {}

  async add(piece: XmlPiece): Promise<void> {
    const first = this.builder.nodes;
    const isPacked = piece.element.name === 'Trees';
    const faultsBefore = this.faults.length;
    try {
      await (isPacked ? this.addPacked(piece) : this.addOne(piece));
    } catch (error) {
      if (!(error instanceof TreeFault)) throw error;
      const { subject, message } = error;
      const names = isPacked
        ? { index: 'TreeIds', levels: 'NumberOfVerticesPerDepth', descriptor: 'Descriptors', grid: '' }
        : { descriptor: 'Descriptor' };
      const span =
        shapeArray(piece, names[subject as 'descriptor'])?.declaration ?? attributeSpan(piece.element, 'Index');
      this.faults.push({ code: subject === 'index' ? 'extent' : 'count', span, message, arrays: piece.arrays });
    }
    const nodes = this.builder.nodes - first;
    if (nodes === 0) return;
    if (isPacked && this.faults.length === faultsBefore) this.checkLengths(piece, nodes);
    this.parts.push({ piece, nodes });
    this.masks.push([first, (await numbersIn(shapeArray(piece, 'Mask'), this.task)).subarray(0, nodes)]);
  }

  finish(): Forest {
    const mask = new Uint8Array(this.builder.nodes);
    for (const [first, bits] of this.masks) mask.set(bits, first);
    return this.builder.finish(mask);
  }

  private async addOne(piece: XmlPiece): Promise<void> {
    const { element, arrays } = piece;
    const [index, descriptor] = [countOf(element, 'Index'), shapeArray(piece, 'Descriptor')];
    if (index === undefined || !descriptor) {
      const message = `<Tree> needs ${descriptor ? 'an Index: the number of its root cell, from 0' : 'an array named "Descriptor", even if it is empty'}.`;
      return void this.faults.push({ code: 'missing-line', span: element.nest.tag.span, message, arrays });
    }
    const bits = await numbersIn(descriptor, this.task);
    const sizes = this.builder.levelSizes(bits);
    const nodes = sizes.reduce((sum, size) => sum + size, 0);
    const stated = countOf(element, 'NumberOfVertices');
    if (stated !== nodes) {
      // With data for as many nodes as are stated, it is the descriptor that is wrong.
      const data = arrays.filter(({ role }) => role === 'cell');
      const isCountWrong = data.every((array) => countOf(array.element, 'NumberOfTuples') === nodes);
      const remedy = isCountWrong ? `Set NumberOfVertices="${nodes}"` : 'Check the descriptor and BranchFactor';
      const message = `Tree ${formatCount(index)} has ${stated === undefined ? 'no NumberOfVertices' : `NumberOfVertices="${stated}"`}, but its descriptor gives ${plural(nodes, 'node')}, in levels of ${sizes.map(formatCount).join(', ')}. ${remedy}.`;
      const correction = isCountWrong ? { element, name: 'NumberOfVertices', value: nodes } : undefined;
      return void this.faults.push({
        code: 'count',
        span: attributeSpan(element, 'NumberOfVertices'),
        message,
        correction,
        arrays,
      });
    }
    this.builder.addTree(index, bits, sizes);
  }

  private async addPacked(piece: XmlPiece): Promise<void> {
    const missing = PACKED_ARRAYS.find((name) => !shapeArray(piece, name));
    if (missing) {
      const message = `<Trees> has no array named "${missing}". Write it.`;
      return void this.faults.push({ code: 'missing-line', span: piece.element.nest.tag.span, message });
    }
    const tables: Numbers[] = [];
    for (const name of PACKED_ARRAYS) tables.push(await numbersIn(shapeArray(piece, name), this.task));
    const [descriptors, levelSizes, ids, depths] = tables;
    this.builder.addPacked({ descriptors, levelSizes, ids, depths });
  }

  private checkLengths(piece: XmlPiece, nodes: number): void {
    const mask = shapeArray(piece, 'Mask');
    const wrong = piece.arrays.find(
      (array) => (array.role === 'cell' || (array === mask && mask.tuples! > 0)) && (array.tuples ?? nodes) < nodes,
    );
    if (!wrong) return;
    const message = `${quoted(wrong.name)} has ${plural(wrong.tuples!, 'tuple')}, but the trees have ${plural(nodes, 'node')}. Write one for each node, not only for leaves.`;
    this.faults.push({ code: 'array-length', span: wrong.declaration, message });
  }
}

async function read(document: XmlDocument, task: Task): Promise<ReadForest> {
  const fault = gridFault(document);
  if (fault) return { parts: [], faults: [fault] };
  const { dataset, pieces } = document;
  const coordinates: Reals[] = [];
  for (const array of pieces[0].arrays) coordinates.push(await readAxis(array, Math.max(1, array.tuples!), task));
  const shape = { coordinates: coordinates as [Reals, Reals, Reals], branchFactor: countOf(dataset, 'BranchFactor')! };
  try {
    const reader = new ForestReader(
      new ForestBuilder(shape, Boolean(countOf(dataset, 'TransposedRootIndexing'))),
      task,
    );
    for (const [index, piece] of pieces.slice(1).entries()) {
      task.report('Reading trees', index / pieces.length);
      await reader.add(piece);
    }
    return { forest: reader.finish(), parts: reader.parts, faults: reader.faults };
  } catch (error) {
    if (!(error instanceof TreeFault)) throw error;
    return {
      parts: [],
      faults: [{ code: 'extent', span: attributeSpan(dataset!, 'Dimensions'), message: error.message }],
    };
  }
}

const known = new WeakMap<XmlDocument, ReadForest>();

/** The checks and the reader both need the trees, which are decoded once. */
export async function readForest(document: XmlDocument, task: Task): Promise<ReadForest> {
  if (!known.has(document)) known.set(document, await read(document, task));
  return known.get(document)!;
}
