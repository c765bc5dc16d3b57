import type { Content } from '../../data/dataset';
import type { Task } from '../../data/task';
import { formatCount, plural } from '../../data/wording';
import type { ByteSource } from '../../platform/byte-source';
import { arrayContent } from '../arrays/content';
import type { ArrayDocument } from '../arrays/variable';
import { ListedDocument } from '../listed-document';
import type { Layout } from './layout/layout';
import type { LayoutChoice } from './layout/layout-file';
import { Listing } from './listing';
import type { Structure } from './structure';
import { variablesOf, type FortranVariable } from './variables';

function titleOf({ access, isLittleEndian, table }: Structure): string {
  const order = `${isLittleEndian ? 'little' : 'big'}-endian`;
  const records = plural(table.count, 'record');
  if (access === 'stream') return `Stream with no markers, ${order}`;
  if (access === 'sequential') return `Fortran sequential, ${order}, ${table.markerBytes}-byte markers, ${records}`;
  return `Fortran direct access, ${order}, ${records} of ${formatCount(table.lengthOf(0))} bytes`;
}

/** A Fortran unformatted file, or any file of bare numbers. */
export class FortranDocument extends ListedDocument implements ArrayDocument {
  readonly title: string;
  readonly layout: Layout;
  readonly variables: readonly FortranVariable[];
  readonly sparseArrays = [];
  private listed?: Listing;

  constructor(
    readonly source: ByteSource,
    readonly structure: Structure,
    readonly choice: LayoutChoice | undefined,
    private readonly shownArray?: string,
  ) {
    super();
    this.title = titleOf(structure);
    this.layout = choice?.layout ?? {};
    this.variables = variablesOf(structure, this.layout);
  }

  async read(task: Task, time?: number): Promise<Content> {
    const content = await arrayContent(this, { format: 'fortran', array: this.shownArray, time }, task);
    const { described, table } = this.structure;
    const note = `The lengths of the records fall into no pattern, so only the first ${formatCount(described)} are read. A layout can describe the rest.`;
    return described < table.count ? { ...content, notes: [note] } : content;
  }

  protected get listing(): Listing {
    const layout = this.choice?.layout ? [`Layout: ${this.choice.path}`] : [];
    return (this.listed ??= new Listing(this.structure, [this.title, ...layout]));
  }
}
