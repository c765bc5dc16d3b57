import { formatCount, plural, quoted } from '../../../data/wording';
import { encodedLength } from '../../../formats/bytes/base64';
import type { XmlArray } from '../../../formats/xml/arrays';
import type { Frame } from '../../../formats/xml/frames';
import { attributeSpan } from '../../../formats/xml/markup/element';
import { setAttribute } from '../../../formats/xml/markup/markup-edits';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { error, MOVED_OFFSETS, type Finding } from '../../check';

const SUM = 'Each offset is the sum of the stored sizes of the arrays before it, with their headers';

/** Says by which slip the offsets went wrong, if it is a known one. */
function offsetCause(document: XmlDocument, frames: readonly [XmlArray, Frame][]): string | undefined {
  const { wordBytes, appended } = document.storage;
  const isSumOf = (size: (frame: Frame) => number): boolean => {
    let sum = 0;
    return frames.every(([{ offset }, frame]) => offset === (sum += size(frame)) - size(frame));
  };
  if (frames.length > 1 && frames.every(([, { start }], i) => i === 0 || start > frames[i - 1][1].end))
    return 'A line end or "_" stands between the arrays, and the offsets do not count it. Write nothing there';
  const stored = ({ blocks, announced }: Frame): number =>
    blocks ? blocks.starts.at(-1)! + (blocks.starts.length + 2) * wordBytes : announced + wordBytes;
  if (appended!.isBase64 && isSumOf(stored))
    return 'The offsets count decoded bytes, but in base64 they must count characters';
  if (isSumOf(({ announced }) => announced) || isSumOf(({ announced }) => encodedLength(announced))) {
    return `The offsets leave out the length header of ${wordBytes} bytes before each array`;
  }
  if (frames[0][1].blocks && isSumOf(({ blocks }) => blocks!.starts.at(-1)!))
    return 'The offsets leave out the compression header before each array';
  if (frames[0][1].blocks && [4, 8].some((header) => isSumOf(({ announced }) => announced + header)))
    return 'The offsets count the bytes before compression';
  const actual = frames.map(([, { start }]) => start - appended!.data.start);
  const written = frames.map(([{ element }]) => Number(element.attributes.get('offset')));
  if (written.every((offset, i) => (offset - actual[i]) % 2 ** 32 === 0))
    return 'The offsets overflowed a 32-bit integer; sum them in 64 bits';
  if (written[0] === 1 || written.every((offset, i) => offset - actual[i] === written[0]))
    return 'Offsets count from 0 at the byte after "_"';
  return written.every((offset) => offset === 0) ? `All offsets are 0. ${SUM}` : undefined;
}

export function wrongOffsets(document: XmlDocument, frames: ReadonlyMap<XmlArray, Frame>): Finding[] {
  const dataStart = document.storage.appended!.data.start;
  const appended = [...frames].filter(([{ isAppended }]) => isAppended).sort(([, a], [, b]) => a.start - b.start);
  const wrong = appended.filter(([{ offset }, { start }]) => offset !== start - dataStart);
  if (wrong.length === 0) return [];
  const [{ element, name }, { start }] = wrong[0];
  const written = element.attributes.get('offset');
  const isStarred = written?.includes('*');
  const cause = isStarred
    ? 'The number was too wide for its Fortran format; write it with I0'
    : offsetCause(document, appended);
  const others =
    wrong.length > 1 ? `; ${plural(wrong.length - 1, 'more offset is', 'more offsets are')} wrong too` : '';
  const message = `${quoted(name)} has ${written === undefined ? 'no offset' : `offset=${quoted(written.trim())}`}, but its data starts at ${formatCount(start - dataStart)}${others}. ${cause ?? SUM}.`;
  const edits = wrong.map(([array, frame]) => setAttribute(array.element, 'offset', frame.start - dataStart));
  const related = wrong.slice(1).map(([array]) => attributeSpan(array.element, 'offset'));
  return [
    error(isStarred ? 'field-overflow' : 'offset', attributeSpan(element, 'offset'), message, {
      repair: { title: 'Correct the offsets', edits },
      related,
      kind: cause ? undefined : MOVED_OFFSETS,
    }),
  ];
}
