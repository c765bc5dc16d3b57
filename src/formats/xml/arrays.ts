import { isValueType, type ValueType } from '../../data/value-types';
import {
  indexAtOrBelow,
  memorySource,
  sliceSource,
  spanAt,
  type ByteSource,
  type Span,
} from '../../platform/byte-source';
import type { WordFormat } from '../bytes/byte-order';
import type { Compressor } from '../bytes/compressors';
import { BinaryPayload, plainBytes, type DecodedBytes } from '../payloads/binary-payload';
import { TextPayload } from '../payloads/text-payload';
import type { Role, StoredArray } from '../stored-array';
import type { Appended } from './appended';
import { CompressedBytes } from './compressed-bytes';
import { readFrame, type Frame, type Framing } from './frames';
import { countOf, numbersOf, type XmlElement } from './markup/element';
import { isNest } from './markup/nesting';
import { isArrayTag } from './markup/scanner';

export interface XmlArray extends StoredArray {
  readonly element: XmlElement;
  readonly payload: TextPayload | BinaryPayload;
  readonly isAppended: boolean;
  readonly offset?: number;
  /** The room that it has: its element's text, or the appended data as far as the next array. */
  readonly slot: Span;
  /** Absent for text, and where no length header can be read. */
  readonly frame?: Frame;
  /** The steps that it belongs to; absent if it belongs to all. */
  readonly timeSteps?: readonly number[];
}

/** What the root element says about every binary array. */
export interface Storage extends WordFormat {
  readonly source: ByteSource;
  readonly isCompressed: boolean;
  /** Absent also if the file names one that does not exist. */
  readonly compressor?: Compressor;
  readonly appended?: Appended;
}

const NO_BYTES = plainBytes(memorySource(new Uint8Array()));
const MOST_NAMED_COMPONENTS = 4096;

export function framingOf(
  { wordBytes, isLittleEndian, isCompressed, appended }: Storage,
  isAppended: boolean,
): Framing {
  return { wordBytes, isLittleEndian, isCompressed, isBase64: !isAppended || (appended?.isBase64 ?? false) };
}

export function arrayElements(section: XmlElement | undefined): XmlElement[] {
  return section?.children.filter((child) => isArrayTag(child.name)) ?? [];
}

/** From an element's first text to its last. */
export function inlineSpan({ nest }: XmlElement): Span {
  const runs = nest.content.flatMap((item) => (!isNest(item) && item.kind === 'text' ? [item.span] : []));
  return runs.length > 0 ? { start: runs[0].start, end: runs[runs.length - 1].end } : spanAt(nest.tag.span.end);
}

function decodedBytes(frame: Frame | undefined, compressor: Compressor | undefined, values: number): DecodedBytes {
  if (!frame) return NO_BYTES;
  if (!frame.blocks) return plainBytes(sliceSource(frame.data, 0, frame.announced));
  return compressor ? new CompressedBytes(frame, frame.blocks, compressor, values) : NO_BYTES;
}

function componentNamesOf(element: XmlElement, components: number): (string | undefined)[] | undefined {
  const length = Math.min(components, MOST_NAMED_COMPONENTS);
  const names = Array.from({ length }, (_, i) => element.attributes.get(`ComponentName${i}`));
  return names.some((name) => name !== undefined) ? names : undefined;
}

function isAppendedElement(element: XmlElement, text: Span): boolean {
  // As in VTK, an offset outweighs the format.
  return (
    element.attributes.has('offset') || (element.attributes.get('format') === 'appended' && text.end === text.start)
  );
}

function appendedOffsets(element: XmlElement): number[] {
  return isArrayTag(element.name)
    ? [countOf(element, 'offset') ?? Infinity]
    : element.children.flatMap(appendedOffsets);
}

/** Describes the array elements of one file. */
export class ArrayDescriber {
  private readonly offsets: Float64Array;

  constructor(
    private readonly storage: Storage,
    root: XmlElement,
  ) {
    this.offsets = Float64Array.from(appendedOffsets(root)).sort();
  }

  describe(element: XmlElement, role: Role, tuples: number | undefined, unnamed: string): XmlArray {
    const { source } = this.storage;
    const typeName = element.attributes.get('type') ?? '';
    const type = isValueType(typeName) ? typeName : undefined;
    const components = countOf(element, 'NumberOfComponents') || 1;
    const text = inlineSpan(element);
    const isAppended = isAppendedElement(element, text);
    const offset = countOf(element, 'offset');
    const slot = isAppended ? this.slotAt(offset, text) : text;
    const isText = !isAppended && element.attributes.get('format') !== 'binary';
    // Each string costs far more than its byte, so strings of no stated number get the least room.
    const values = (tuples ?? (type === 'String' ? 0 : Infinity)) * components;
    return {
      name: element.attributes.get('Name') || unnamed,
      componentNames: componentNamesOf(element, components),
      declaration: element.nest.tag.span,
      timeSteps: numbersOf(element, 'TimeStep'),
      ...{ element, role, type, components, tuples, isAppended, offset, slot },
      ...(isText
        ? { payload: new TextPayload(source, text, type ?? 'Float64') }
        : this.binary(slot, isAppended, values, type)),
    };
  }

  private slotAt(offset: number | undefined, nowhere: Span): Span {
    const data = this.storage.appended?.data;
    if (!data || offset === undefined) return spanAt(nowhere.start);
    const next = this.offsets[indexAtOrBelow(this.offsets, offset) + 1] ?? Infinity;
    return { start: data.start + offset, end: Math.max(data.start + offset, Math.min(data.end, data.start + next)) };
  }

  private binary(
    slot: Span,
    isAppended: boolean,
    values: number,
    type: ValueType = 'UInt8',
  ): Pick<XmlArray, 'frame' | 'payload'> {
    const { source, compressor, isLittleEndian } = this.storage;
    const framing = framingOf(this.storage, isAppended);
    const frame = readFrame(source, slot.start, slot.end, framing);
    const span = { start: slot.start, end: Math.min(slot.end, frame?.end ?? slot.end) };
    const encoding = framing.isBase64 ? 'base64' : 'raw';
    return {
      frame,
      payload: new BinaryPayload(encoding, span, decodedBytes(frame, compressor, values), type, isLittleEndian),
    };
  }
}

/** Those of a time step. An array that is written for earlier steps only holds until it is written again. */
export function arraysAt(arrays: readonly XmlArray[], step: number): XmlArray[] {
  const since = ({ timeSteps = [step] }: XmlArray): number =>
    timeSteps.reduce((latest, each) => (each <= step ? Math.max(latest, each) : latest), -1);
  const latest = new Map<string, number>();
  for (const array of arrays) latest.set(array.name, Math.max(latest.get(array.name) ?? 0, since(array)));
  return arrays.filter((array) => since(array) === latest.get(array.name));
}
