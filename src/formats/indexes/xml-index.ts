import type { Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { formatNumber, plural } from '../../data/wording';
import type { ByteSource } from '../../platform/byte-source';
import type { FilePath } from '../../platform/file-path';
import { replace, type Edit } from '../bytes/edits';
import { readByteText } from '../bytes/text';
import { arrayNode, type MemberReader, type OutlineNode } from '../document';
import { readArrays } from '../read-attributes';
import { ArrayDescriber, type XmlArray } from '../xml/arrays';
import { countOf, type XmlElement } from '../xml/markup/element';
import { escapeValue } from '../xml/markup/tag-syntax';
import { fieldArrays } from '../xml/pieces';
import { XmlDocument } from '../xml/xml-document';
import { timesOf, type FileIndex, type Reference } from './file-index';
import { COLLECTION, INDEX_KINDS, type IndexKind } from './kinds';
import { readBlocks } from './read-blocks';
import { readPieces, type Selection } from './read-pieces';
import { GROUP_ELEMENTS, groupName, referencesIn, type XmlReference } from './xml-references';

/** The layout of a parallel, composite or collection file. */
export class XmlIndex extends XmlDocument implements FileIndex {
  readonly indexKind?: IndexKind;
  /** The element below the root. */
  readonly main?: XmlElement;
  readonly references: readonly XmlReference[] = [];
  override readonly arrays: readonly XmlArray[] = [];

  constructor(
    source: ByteSource,
    readonly place?: FilePath,
  ) {
    super(source);
    const { root } = this;
    const main = (this.main = root?.children.find(({ name }) => INDEX_KINDS.some(({ type }) => type === name)));
    const kind = (this.indexKind = INDEX_KINDS.find(({ type }) => type === main?.name));
    if (!root || !main || !kind) return;
    this.references = referencesIn(main, kind);
    const describer = new ArrayDescriber(this.storage, root);
    this.arrays = [main, root].flatMap((parent) => fieldArrays(parent, describer));
  }

  get format(): string {
    return this.indexKind?.extension.slice(1) ?? '';
  }

  setPath({ span }: Reference, path: string): Edit {
    return replace(span, escapeValue(path).replaceAll("'", '&apos;'));
  }

  remove(references: readonly Reference[]): Edit[] {
    return references.map(({ entry: { start, end } }) => {
      const lead = /(\r\n|\n|\r)?[ \t]*$/.exec(readByteText(this.source, Math.max(0, start - 256), start))![0];
      return replace({ start: start - lead.length, end });
    });
  }

  override outline(): OutlineNode[] {
    const references = new Map(this.references.map((reference) => [reference.element, reference]));
    const arrays = new Map(this.arrays.map((array) => [array.element, array]));
    const nodeOf = (element: XmlElement): OutlineNode => {
      const array = arrays.get(element);
      if (array) return arrayNode(array, element.span);
      const children = element.children.map(nodeOf);
      return { span: element.span, heading: element.nest.tag.span, children, ...this.labelOf(element, references) };
    };
    return this.root?.children.map(nodeOf) ?? [];
  }

  override async read(task: Task, time?: number, readMembers?: MemberReader, only?: Selection): Promise<Content> {
    if (!this.indexKind) throw new LensError('The file lists no datasets.');
    const content = await (this.indexKind.pieces
      ? readPieces(this, readMembers, task, time, only)
      : readBlocks(this, readMembers, task, time));
    const fields = await readArrays(this.arrays, undefined, task);
    if (fields.length === 0) return content;
    const blocks = content.blocks.map((block) => {
      const own = block.dataset.fieldData.filter((array) => !fields.some(({ name }) => name === array.name));
      return { ...block, dataset: { ...block.dataset, fieldData: [...fields, ...own] } };
    });
    return { ...content, blocks };
  }

  private labelOf(
    element: XmlElement,
    references: ReadonlyMap<XmlElement, Reference>,
  ): Pick<OutlineNode, 'kind' | 'name' | 'detail'> {
    const { name, attributes } = element;
    const reference = references.get(element);
    if (reference?.time !== undefined)
      return { kind: 'piece', name: `Time ${formatNumber(reference.time, 9)}`, detail: reference.path };
    if (reference) return { kind: 'piece', name: reference.name, detail: reference.path };
    if (element === this.main) return { kind: 'dataset', name, detail: this.extentOfList() };
    if (name === 'PDataArray' || name === 'PArray') {
      const components = countOf(element, 'NumberOfComponents') ?? 1;
      const detail = (attributes.get('type') ?? '') + (components > 1 ? ` × ${components}` : '');
      return { kind: 'array', name: attributes.get('Name') ?? element.parent!.name.slice(1), detail };
    }
    const isGroup = !this.indexKind?.pieces && GROUP_ELEMENTS.includes(name);
    return { kind: 'section', name: isGroup && this.indexKind ? groupName(element, this.indexKind) : name, detail: '' };
  }

  private extentOfList(): string {
    const steps = this.indexKind === COLLECTION ? timesOf(this.references).length : 0;
    return steps > 0
      ? plural(steps, 'time step')
      : plural(this.references.length, this.indexKind?.pieces ? 'piece' : 'block');
  }
}
