import type { Task } from '../../../data/task';
import { formatCount, plural, quoted } from '../../../data/wording';
import { encodedLength } from '../../../formats/bytes/base64';
import { readWords } from '../../../formats/bytes/byte-order';
import { insertAt, replace } from '../../../formats/bytes/edits';
import type { XmlArray } from '../../../formats/xml/arrays';
import type { Frame } from '../../../formats/xml/frames';
import { attributeSpan, type XmlElement } from '../../../formats/xml/markup/element';
import { setAttribute } from '../../../formats/xml/markup/markup-edits';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { spanAt } from '../../../platform/byte-source';
import { error, MOVED_OFFSETS, type Finding } from '../../check';
import type { Code } from '../../problem';
import { compressorOf } from './compression';
import { wrongLengths } from './length-headers';
import { declaredTheory, differences, type Proof } from './theories';

const SUM = 'Each offset is the sum of the stored sizes of the arrays before it, with their headers';

function misdeclared(code: Code, element: XmlElement, name: string, value: string | undefined, cause: string): Finding {
  const title = value ? `Set ${name}="${value}"` : `Remove the ${name} attribute`;
  const repair = { title, edits: [setAttribute(element, name, value)] };
  return error(code, attributeSpan(element, name), `${cause}. ${title}.`, { repair });
}

function stated(element: XmlElement, name: string, meaning: string): string {
  const value = element.attributes.get(name);
  return `${value ? `under ${name}=${quoted(value)}` : `without ${name}`} VTK expects ${meaning}`;
}

/** Says by which slip the offsets went wrong, if it is a known one. */
function offsetCause(document: XmlDocument, frames: readonly [XmlArray, Frame][]): string | undefined {
  const { wordBytes, appended } = document.storage;
  const isSumOf = (size: (frame: Frame) => number): boolean => {
    let sum = 0;
    return frames.every(([{ offset }, frame]) => offset === (sum += size(frame)) - size(frame));
  };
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

function wrongStart({ storage }: XmlDocument, shift: number): Finding {
  const { data, hasUnderscore, element } = storage.appended!;
  if (!hasUnderscore) {
    const repair = { title: 'Insert "_"', edits: [insertAt(data.start + shift, '_')] };
    return error(
      'appended-start',
      element.nest.tag.span,
      'The appended data does not start with "_", so VTK takes its first byte for white space. Write "_" right before the data.',
      { repair },
    );
  }
  const repair = { title: 'Remove the white space after "_"', edits: [replace(spanAt(data.start, shift))] };
  const message = `${plural(shift, 'byte')} of white space ${shift > 1 ? 'stand' : 'stands'} between "_" and the appended data, so VTK reads every array from the wrong place. Write the data right after "_", with no new line.`;
  return error('appended-start', spanAt(data.start - 1, 1), message, { repair });
}

/** The first way in which a proven theory differs from what the file declares. The next look finds the others. */
export async function explainTheory(document: XmlDocument, { theory, frames }: Proof, task: Task): Promise<Finding[]> {
  const root = document.root!;
  const declared = declaredTheory(document);
  const [[array, frame]] = [...frames].filter(([, { announced }]) => announced > 0);
  const order = (isLittleEndian: boolean): string => (isLittleEndian ? 'little-endian' : 'big-endian');
  switch (differences(theory, declared)[0]) {
    case 'wordBytes': {
      const cause = `The length before each binary array takes ${theory.wordBytes} bytes, but ${stated(root, 'header_type', String(declared.wordBytes))}`;
      return [misdeclared('header-type', root, 'header_type', `UInt${8 * theory.wordBytes}`, cause)];
    }
    case 'isLittleEndian': {
      const misread =
        frame.blocks || array.payload.encoding !== 'raw'
          ? undefined
          : readWords(document.source, frame.start, 1, declared)[0];
      const example =
        misread === undefined
          ? ''
          : `: the length of ${quoted(array.name)}, ${formatCount(frame.announced)}, is read as ${formatCount(misread)}`;
      const cause = `The binary data is ${order(theory.isLittleEndian)}, but ${stated(root, 'byte_order', 'the reverse')}${example}`;
      return [
        misdeclared('byte-order', root, 'byte_order', theory.isLittleEndian ? 'LittleEndian' : 'BigEndian', cause),
      ];
    }
    case 'isCompressed': {
      if (!theory.isCompressed)
        return [
          misdeclared(
            'compressor',
            root,
            'compressor',
            undefined,
            `<VTKFile> names a compressor, but its ${plural(frames.size, 'binary array is', 'binary arrays are')} not compressed`,
          ),
        ];
      const { name, className } = await compressorOf(frame, task);
      return [
        misdeclared(
          'compressor',
          root,
          'compressor',
          className,
          `The binary arrays are compressed with ${name}, but <VTKFile> names no compressor`,
        ),
      ];
    }
    case 'isBase64': {
      const { element } = document.storage.appended!;
      const cause = `The appended data is ${theory.isBase64 ? 'base64 text' : 'raw bytes'}, but ${stated(element, 'encoding', declared.isBase64 ? 'text' : 'raw bytes')}`;
      return [misdeclared('encoding', element, 'encoding', theory.isBase64 ? 'base64' : 'raw', cause)];
    }
    case 'shift':
      return [wrongStart(document, theory.shift)];
    default:
      return theory.lengths === 'bytes'
        ? wrongOffsets(document, frames)
        : wrongLengths(document, frames, theory.lengths === 'nothing' ? undefined : theory.lengths);
  }
}
