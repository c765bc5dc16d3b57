import type { Content } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { ByteSource } from '../../platform/byte-source';
import { COMPRESSORS } from '../bytes/compressors';
import type { FileDocument, Fold, OutlineNode } from '../document';
import { findAppended } from './appended';
import { ArrayDescriber, type Storage, type XmlArray } from './arrays';
import { XML_KINDS, type XmlKind } from './kinds';
import type { XmlElement } from './markup/element';
import { parseMarkup, type Markup } from './markup/parse';
import { foldsOf, outlineOf } from './outline';
import { describePiece, fieldArrays, type XmlPiece } from './pieces';
import { readContent } from './read';
import { GeometryCache } from './read-geometry';
import { describeTable } from './table';
import { describeTrees } from './trees/layout';

/** The layout of a serial VTK XML file. */
export class XmlDocument implements FileDocument {
  readonly markup: Markup;
  readonly root?: XmlElement;
  readonly storage: Storage;
  readonly kind?: XmlKind;
  /** The element that holds the pieces. */
  readonly dataset?: XmlElement;
  readonly version: number;
  readonly pieces: readonly XmlPiece[] = [];
  /** In the order of their tags. */
  readonly arrays: readonly XmlArray[] = [];
  readonly geometry = new GeometryCache();

  constructor(readonly source: ByteSource) {
    this.markup = parseMarkup(source);
    const root = (this.root = this.markup.root);
    const attribute = (name: string): string | undefined => root?.attributes.get(name);
    this.version = parseFloat(attribute('version') ?? '') || 0.1;
    this.storage = {
      source,
      wordBytes: attribute('header_type') === 'UInt64' ? 8 : 4,
      isLittleEndian: attribute('byte_order') !== 'BigEndian',
      isCompressed: Boolean(attribute('compressor')),
      compressor: COMPRESSORS.find(({ className }) => className === attribute('compressor')),
      appended: root && findAppended(source, root),
    };
    const dataset = (this.dataset = root?.children.find(({ name }) => XML_KINDS.some(({ type }) => type === name)));
    const kind = (this.kind = XML_KINDS.find(({ type }) => type === dataset?.name));
    if (!root || !dataset || !kind) return;
    const describer = new ArrayDescriber(this.storage, root);
    const describeOwn = kind.kind === 'tree' ? describeTrees : kind.kind === 'table' ? describeTable : undefined;
    const pieces = dataset.children.filter(({ name }) => name === 'Piece');
    // As in VTK, a dataset with no piece is its own piece.
    const isOwnPiece = !describeOwn && pieces.length === 0 && dataset.children.some(({ name }) => name !== 'FieldData');
    this.pieces =
      describeOwn?.(dataset, describer) ??
      (isOwnPiece ? [dataset] : pieces).map((piece) => describePiece(piece, kind, describer));
    const shared = isOwnPiece ? [] : fieldArrays(dataset, describer);
    this.arrays = [...shared, ...this.pieces.flatMap(({ arrays }) => arrays)].sort(
      (a, b) => a.declaration.start - b.declaration.start,
    );
  }

  outline(): OutlineNode[] {
    return outlineOf(this);
  }

  folds(): Fold[] {
    return foldsOf(this);
  }

  read(task: Task, time?: number): Promise<Content> {
    return readContent(this, task, time);
  }
}
