import { readBytes, type ByteSource, type Span } from '../../platform/byte-source';
import { readByteText, skipSpace } from '../bytes/text';
import { childNamed, type XmlElement } from './markup/element';

export interface Appended {
  readonly element: XmlElement;
  readonly isBase64: boolean;
  readonly hasUnderscore: boolean;
  /** From where offsets count, to the closing tag or else the end of the file. */
  readonly data: Span;
  readonly isClosed: boolean;
}

const UNDERSCORE = 0x5f;
const SEARCHED_TAIL = 1 << 14;

export function findAppended(source: ByteSource, root: XmlElement): Appended | undefined {
  const element = childNamed(root, 'AppendedData');
  if (element?.nest.tag.kind !== 'open') return undefined;
  const first = skipSpace(source, element.nest.tag.span.end);
  const hasUnderscore = readBytes(source, first, first + 1)[0] === UNDERSCORE;
  const start = hasUnderscore ? first + 1 : first;
  const tailStart = Math.max(start, source.size - SEARCHED_TAIL);
  const tail = readByteText(source, tailStart, source.size);
  const closing = [...tail.matchAll(/<\/AppendedData/gi)].at(-1)?.index ?? tail.lastIndexOf('</VTKFile');
  const end = closing < 0 ? source.size : tailStart + closing;
  const isBase64 = element.attributes.get('encoding') !== 'raw';
  return { element, isBase64, hasUnderscore, data: { start, end }, isClosed: closing >= 0 };
}

/** Whether nothing but white space lies between `position` and a closing tag or the end of the file. */
export function endsData(source: ByteSource, position: number): boolean {
  if (position > source.size) return false;
  const next = skipSpace(source, position, Math.min(source.size, position + 1024));
  const text = readByteText(source, next, next + 9).toLowerCase();
  return ['</appende', '</vtkfile'].some((tag) => tag.startsWith(text));
}
