import type { Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { formatSize } from '../../data/wording';
import type { ByteSource } from '../../platform/byte-source';
import { componentAxisOf, hasStepAxis } from '../arrays/arrangement';
import { arrayContent } from '../arrays/content';
import { countOf, type ElementType } from '../arrays/element-types';
import { storedArray } from '../arrays/stored-values';
import type { ArrayDocument, Slab, Variable } from '../arrays/variable';
import { arrayNode, type Fold, type OutlineNode } from '../document';
import type { StoredArray } from '../stored-array';
import { readNpyHeader, type NpyHeader } from './header';
import { npyPayload } from './values';

const NAME = 'values';

/** A long stack of volumes is stepped through, so that only one is in memory. */
function variableOf(source: ByteSource, header: NpyHeader, type: ElementType): Variable {
  const { order, width } = header;
  const isStepped =
    hasStepAxis(header.shape, order) && countOf(header.shape) > 0 && countOf(header.shape) <= source.size;
  const shape = isStepped ? header.shape.toSpliced(order === 'F' ? -1 : 0, 1) : header.shape;
  const at = (step: number): Slab => ({
    shape,
    componentAxis: componentAxisOf(shape, order),
    payload: npyPayload(source, { ...header, shape, end: header.end + step * width * countOf(shape) }, type),
  });
  const steps = isStepped ? header.shape.at(order === 'F' ? -1 : 0)! : 1;
  return { name: NAME, type, order, steps, at, times: () => Array.from({ length: steps }, (_, step) => step) };
}

export class NpyDocument implements ArrayDocument {
  readonly isBinary = true;
  readonly header: ReturnType<typeof readNpyHeader>;
  readonly title: string = 'NumPy array';
  readonly arrays: StoredArray[] = [];
  readonly variables: Variable[] = [];
  readonly sparseArrays = [];

  constructor(readonly source: ByteSource) {
    const header = (this.header = readNpyHeader(source));
    if (typeof header === 'string' || !header.type) return;
    const { type, shape, order, descr } = header;
    const payload = npyPayload(source, header, type);
    this.title = `NumPy array, ${descr}, ${order === 'F' ? 'Fortran' : 'C'} order`;
    const facts = [
      ['Order', order === 'F' ? 'Fortran: the first index runs fastest' : 'C: the last index runs fastest'],
    ] as const;
    this.arrays.push(storedArray(NAME, { type, shape }, { payload, declaration: payload.span, facts }));
    this.variables.push(variableOf(source, header, type));
  }

  outline(): OutlineNode[] {
    return this.arrays.map((array) => arrayNode(array, array.payload.span));
  }

  folds(): Fold[] {
    const { size } = this.source;
    const array = this.arrays.at(0);
    const { start, end } = array?.payload.span ?? { start: size, end: size };
    return [
      { span: { start: 0, end: start }, line: this.title },
      ...(array ? [{ span: { start, end }, array, line: `${NAME}  ${array.shape}, ${formatSize(end - start)}` }] : []),
      ...(end < size ? [{ span: { start: end, end: size } }] : []),
    ];
  }

  async read(task: Task, time?: number): Promise<Content> {
    if (this.variables.length === 0) throw new LensError('This array cannot be read.');
    return arrayContent(this, { format: 'npy', time }, task);
  }
}
