import type { Content } from '../../data/dataset';
import { extentOfDimensions, pointDimensions, product, type Extent } from '../../data/extent';
import { once, UNWATCHED, type Loader, type Task } from '../../data/task';
import { toNumbers, type Numbers, type Reals } from '../../data/value-types';
import type { Vector } from '../../data/vector';
import type { ByteSource } from '../../platform/byte-source';
import { TextWindow } from '../bytes/text-window';
import type { FileDocument, Fold, OutlineNode } from '../document';
import { checkCells } from '../fast/cells';
import type { CheckedCells } from '../read-cells';
import { readCoordinates } from '../stored-array';
import { describeArray, type LegacyArray } from './arrays';
import { findLists, readList, type LegacyList } from './cell-lists';
import { foldsOf, outlineOf } from './outline';
import { readContent } from './read';
import { readHeader, type Header } from './scan/header';
import { scanStatements } from './scan/scanner';
import type { Statement } from './scan/statement';
import { kindOf, type Keyword, type LegacyKind } from './vocabulary';

/** The layout of a legacy .vtk file. */
export class LegacyDocument implements FileDocument {
  readonly header: Header;
  /** In file order. */
  readonly statements: readonly Statement[];
  readonly arrays: readonly LegacyArray[];
  /** Absent if the file holds only a FIELD, or names no type that exists. */
  readonly kind?: LegacyKind;
  readonly lists: readonly LegacyList[];
  /** Of a grid whose size can be read. */
  readonly extent?: Extent;
  private readonly cells = new Map<LegacyList, Loader<CheckedCells>>();

  /** The checks and the reader both need the points and the cells, which are decoded once. */
  readonly readPoints: Loader<Reals> = once((task) => readCoordinates(this.array('POINTS'), 3 * this.points, task));

  constructor(
    readonly source: ByteSource,
    task: Task = UNWATCHED,
  ) {
    const window = new TextWindow(source);
    const header = (this.header = readHeader(window));
    this.statements = scanStatements(window, header, task);
    this.arrays = this.statements
      .filter(({ hasValues }) => hasValues)
      .map((statement) => describeArray(statement, source, header.isBinary));
    this.kind = kindOf(this.statements.find(({ keyword }) => keyword === 'DATASET')?.fields.name?.text ?? '');
    this.lists = findLists(this.statements, this.arrays);
    const [dimensions, extent] = [this.numbers('DIMENSIONS'), this.numbers('EXTENT')];
    if (this.isGrid)
      this.extent = dimensions ? extentOfDimensions(dimensions as Vector) : (extent as Extent | undefined);
  }

  get isGrid(): boolean {
    return this.kind?.keywords.includes('DIMENSIONS') ?? false;
  }

  /** As many as the file declares. */
  get points(): number {
    return this.extent ? product(pointDimensions(this.extent)) : (this.array('POINTS')?.tuples ?? 0);
  }

  /** The last with one of these keywords, which is the one that VTK keeps. */
  statement(...keywords: Keyword[]): Statement | undefined {
    return this.statements.findLast(({ keyword }) => (keywords as string[]).includes(keyword));
  }

  array(keyword: Keyword): LegacyArray | undefined {
    return this.arrays.findLast(({ statement }) => statement.keyword === keyword);
  }

  numbers(...keywords: Keyword[]): number[] | undefined {
    const statement = this.statement(...keywords);
    return statement?.isSound ? statement.numbers.map(({ text }) => Number(text)) : undefined;
  }

  cellsOf(list: LegacyList, task: Task): Promise<CheckedCells> {
    const load = async (job: Task): Promise<CheckedCells> => {
      const [written, degrees] = [await readList(list, job), await this.readDegrees(job)];
      return { written, degrees, ...checkCells(written, this.points, degrees) };
    };
    if (!this.cells.has(list)) this.cells.set(list, once(load));
    return this.cells.get(list)!(task);
  }

  outline(): OutlineNode[] {
    return outlineOf(this);
  }

  folds(): Fold[] {
    return foldsOf(this);
  }

  read(task: Task): Promise<Content> {
    return readContent(this, task);
  }

  /** The format cannot give an array this role, so its usual name has to. */
  private async readDegrees(task: Task): Promise<Numbers | undefined> {
    const array = this.arrays.find(
      ({ name, role, components }) => name === 'HigherOrderDegrees' && role === 'cell' && components === 3,
    );
    const values = array?.type && (await array.payload.read(0, Infinity, task));
    return values && !Array.isArray(values) ? toNumbers(values) : undefined;
  }
}
