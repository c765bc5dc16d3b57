import type { Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { formatSize } from '../../data/wording';
import type { ByteSource } from '../../platform/byte-source';
import { componentAxisOf } from '../arrays/arrangement';
import { arrayContent } from '../arrays/content';
import { storedArray } from '../arrays/stored-values';
import type { ArrayDocument, Slab, Variable } from '../arrays/variable';
import { arrayNode, type Fold, type OutlineNode } from '../document';
import type { StoredArray } from '../stored-array';
import { readNpyHeader } from './header';
import { npyPayload } from './values';

const NAME = 'values';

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
    const slab = { shape, payload, componentAxis: componentAxisOf(shape, order) };
    this.title = `NumPy array, ${descr}, ${order === 'F' ? 'Fortran' : 'C'} order`;
    const facts = [
      ['Order', order === 'F' ? 'Fortran: the first index runs fastest' : 'C: the last index runs fastest'],
    ] as const;
    this.arrays.push(storedArray(NAME, { type, shape }, { payload, declaration: payload.span, facts }));
    this.variables.push({ name: NAME, type, order, steps: 1, at: (): Slab => slab });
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

  async read(task: Task): Promise<Content> {
    if (this.variables.length === 0) throw new LensError('This array cannot be read.');
    return arrayContent(this, { format: 'npy' }, task);
  }
}
