import { quoted } from '../../../data/wording';
import { Base64Source, DIGITS, PADDING } from '../../../formats/bytes/base64';
import { WORD_FORMATS } from '../../../formats/bytes/byte-order';
import { insertAt, replace, type Edit } from '../../../formats/bytes/edits';
import { mappedSource } from '../../../formats/bytes/mapped-source';
import { fromByteText, isSpace, readByteText, trimSpan } from '../../../formats/bytes/text';
import type { XmlArray } from '../../../formats/xml/arrays';
import { readFrame, type Framing } from '../../../formats/xml/frames';
import { joinFrame } from '../../../formats/xml/write/encode-frame';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import {
  chunksOf,
  concatenate,
  joinSources,
  lengthOf,
  memorySource,
  readBytes,
  sliceSource,
  spanAt,
  type ByteSource,
  type Span,
} from '../../../platform/byte-source';
import { error, groupBy, mergeForArrays, MOVED_OFFSETS, type Finding } from '../../check';

interface Fault {
  readonly at: number;
  readonly cause: string;
  readonly title: string;
  readonly edit: Edit;
}

/** The longest text that is decoded in memory in order to be encoded again. */
const LONGEST_TEXT = 1 << 28;

/** Removes white space, if there is any and all else is base64. */
function unwrapped(source: ByteSource, span: Span): Fault | undefined {
  let [position, at] = [span.start, -1];
  for (const chunk of chunksOf(source, span.start, span.end)) {
    if (chunk.some((byte) => DIGITS[byte] < 0 && byte !== PADDING && !isSpace(byte))) return undefined;
    const index = at < 0 ? chunk.findIndex(isSpace) : -1;
    if (index >= 0) at = position + index;
    position += chunk.length;
  }
  if (at < 0) return undefined;
  const edit = replace(
    span,
    mappedSource(source, span, (chunk) => chunk.filter((byte) => !isSpace(byte))),
  );
  return {
    at,
    edit,
    title: 'Join the lines',
    cause: 'has line breaks or blanks in it, which VTK decodes as data. Write it as one unbroken line',
  };
}

function undecorated(text: string, span: Span): Fault | undefined {
  const bare = text.replace(/b'([^']*)'/g, '$1').replace(/\\n/g, '');
  if (bare !== text && /^[\w+/=\s-]*$/.test(bare)) {
    const cause = "is wrapped in b'…', which is how Python prints bytes. Call .decode() on it before writing";
    return { at: span.start, cause, title: "Remove b'…'", edit: replace(span, bare) };
  }
  if (!/[_-]/.test(text) || !/^[\w=\s-]*$/.test(text)) return undefined;
  const cause = 'uses "-" and "_", the alphabet for URLs. Use the standard one, with "+" and "/"';
  return {
    at: span.start + text.search(/[_-]/),
    cause,
    title: 'Use the standard alphabet',
    edit: replace(span, text.replaceAll('-', '+').replaceAll('_', '/')),
  };
}

/** Decodes each padded run on its own, and lets the last do without padding. */
export function decodeRuns(text: string): Uint8Array | undefined {
  if (!/^[A-Za-z\d+/=]+$/.test(text) || text.split(/=+/).some((run) => run.length % 4 === 1)) return undefined;
  const runs = text.split(/=+/).map((run) => memorySource(fromByteText(run + '='.repeat(-run.length & 3))));
  return concatenate(runs.map((run) => readBytes(new Base64Source(run, 0, run.size))));
}

/** The bytes as VTK wants them encoded, if they are a series of whole frames. */
function reframed(bytes: ByteSource, framing: Framing, most: number, isSplit: boolean): ByteSource | undefined {
  const frames: ByteSource[] = [];
  for (let at = 0; at < bytes.size;) {
    const frame = readFrame(bytes, at, bytes.size, framing);
    if (!frame || frame.end > bytes.size || frames.length === most) return undefined;
    const dataStart = bytes.size - frame.data.size;
    frames.push(joinFrame(readBytes(bytes, at, dataStart), sliceSource(bytes, dataStart, frame.end), true, isSplit));
    at = frame.end;
  }
  return joinSources(frames);
}

function hasOnlyHeaderApart(text: string): boolean {
  return (
    text.length % 4 === 0 &&
    /^(?:[^=]{6}==|[^=]{11}=)$/.test(text.slice(0, text.indexOf('=') < 8 ? 8 : 12)) &&
    !/=[^=]/.test(text.slice(12))
  );
}

function reencoded({ storage }: XmlDocument, text: string, span: Span, most: number): Fault | undefined {
  const decoded = decodeRuns(text);
  if (!decoded) return undefined;
  const bytes = memorySource(decoded);
  const framings = [storage.isCompressed, !storage.isCompressed].flatMap((isCompressed) =>
    [storage, ...WORD_FORMATS].map(({ wordBytes, isLittleEndian }) => ({
      wordBytes,
      isLittleEndian,
      isCompressed,
      isBase64: false,
    })),
  );
  const framing = framings.find((candidate) => reframed(bytes, candidate, most, true));
  if (!framing) return undefined;
  // A plain header may be a run of its own.
  const forms = (framing.isCompressed ? [true] : [false, true]).map((isSplit) =>
    reframed(bytes, framing, most, isSplit)!,
  );
  const sound = forms.map((form) => readByteText(form, 0, form.size));
  if (sound.includes(text) || (!storage.isCompressed && most === 1 && hasOnlyHeaderApart(text))) return undefined;
  const fault = { at: span.start, edit: replace(span, forms[0]), title: 'Encode it again' };
  const padded = sound.find((form) => form.replace(/=+$/, '') === text);
  if (padded) {
    return {
      edit: insertAt(span.end, padded.slice(text.length)),
      at: span.end - 1,
      title: 'Add the padding',
      cause: 'lacks its final "=", so VTK gets the last value wrong. Keep the padding',
    };
  }
  const runs = text.split(/=+(?!=|$)/).length;
  if (framing.isCompressed && runs <= most) {
    return {
      ...fault,
      cause:
        'has its compression header and its blocks in one run. Encode the header on its own, and then all blocks together',
    };
  }
  const cause =
    runs > most
      ? 'was encoded in chunks, which leaves "=" within it. Encode all the data of an array in one call'
      : 'runs on from one array into the next. Encode each array on its own';
  return { ...fault, at: span.start + Math.max(0, text.indexOf('=', 12)), cause };
}

/** Base64 has no "<", so it ends at the first one even if the tail of an older file has more closing tags. */
function firstTagIn(source: ByteSource, { start, end }: Span): number {
  let position = start;
  for (const chunk of chunksOf(source, start, end)) {
    if (chunk.includes(0x3c)) return position + chunk.indexOf(0x3c);
    position += chunk.length;
  }
  return end;
}

function faultIn(document: XmlDocument, span: Span, most: number): Fault | undefined {
  const wrapped = unwrapped(document.source, span);
  if (wrapped || lengthOf(span) > LONGEST_TEXT) return wrapped;
  const text = readByteText(document.source, span.start, span.end);
  return undecorated(text, span) ?? reencoded(document, text, span, most);
}

/** Base64 that holds the right bytes in a form that VTK misreads. */
export function checkBase64Text(document: XmlDocument, suspects: readonly XmlArray[]): Finding[] {
  const { appended } = document.storage;
  const toFinding = ({ at, cause, title, edit }: Fault, subject: string, absorbs: string[] = []): Finding =>
    error('base64', spanAt(at, 1), `The base64 text of ${subject} ${cause}.`, {
      repair: { title, edits: [edit], absorbs },
    });
  const faultsIn = (arrays: readonly XmlArray[]): { array: XmlArray; finding: Finding }[] =>
    arrays.flatMap((array) => {
      const fault =
        array.isAppended || array.payload.encoding !== 'base64' ? undefined : faultIn(document, array.slot, 1);
      return fault ? [{ array, finding: toFinding(fault, quoted(array.name)) }] : [];
    });
  // The same slip may lie deep within arrays whose headers are sound.
  const inline = faultsIn(suspects).length > 0 ? faultsIn(document.arrays) : [];
  const findings = groupBy(inline, ({ finding }) => finding.repair!.title).map(mergeForArrays);
  if (!appended || !suspects.some(({ isAppended }) => isAppended)) return findings;
  // Raw data has a zero byte in its first header.
  if (readBytes(document.source, appended.data.start, appended.data.start + 64).includes(0)) return findings;
  const fault = faultIn(
    document,
    trimSpan(document.source, { start: appended.data.start, end: firstTagIn(document.source, appended.data) }),
    document.arrays.filter(({ isAppended }) => isAppended).length,
  );
  return fault ? [...findings, toFinding(fault, 'the appended data', [MOVED_OFFSETS])] : findings;
}
