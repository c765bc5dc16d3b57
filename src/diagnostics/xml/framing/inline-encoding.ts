import { quoted } from '../../../data/wording';
import { replace } from '../../../formats/bytes/edits';
import { readByteText, skipSpace } from '../../../formats/bytes/text';
import { framingOf, inlineSpan, type XmlArray } from '../../../formats/xml/arrays';
import { readFrame } from '../../../formats/xml/frames';
import { attributeSpan } from '../../../formats/xml/markup/element';
import { setAttribute } from '../../../formats/xml/markup/markup-edits';
import { joinFrame } from '../../../formats/xml/write/encode-frame';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { lengthOf, readBytes, sliceSource } from '../../../platform/byte-source';
import { error, mergeAlike, type Finding } from '../../check';
import type { XmlExamination } from '../dialect';

const SAMPLE_BYTES = 256;

function rawInline({ source, storage }: XmlDocument, { element, name }: XmlArray): Finding | undefined {
  const { tag, close } = element.nest;
  if (!close) return undefined;
  const first = skipSpace(source, tag.span.end);
  // The first bytes of the header may look like white space.
  for (let start = first; start >= Math.max(tag.span.end, first - 2); start--) {
    const frame = readFrame(source, start, close.span.start, { ...framingOf(storage, false), isBase64: false });
    if (!frame || frame.end > close.span.start || skipSpace(source, frame.end) !== close.span.start) continue;
    const dataStart = close.span.start - frame.data.size;
    const text = joinFrame(
      readBytes(source, start, dataStart),
      sliceSource(source, dataStart, frame.end),
      true,
      storage.isCompressed,
    );
    const message = `${quoted(name)} holds raw bytes, but format="binary" means base64. Encode them, or write them as appended data with encoding="raw".`;
    return error('encoding', attributeSpan(element, 'format'), message, {
      repair: { title: 'Encode it as base64', edits: [replace(frame, text)] },
    });
  }
  return undefined;
}

/** In any of the forms that the base64 checks repair. */
function looksLikeBase64(sample: string): boolean {
  const text = sample.replace(/^b'|'$/g, '');
  if (!/^[\w+/=-]{4}[\w+/=\s-]*$/.test(text)) return false;
  return /AA|=/.test(text) || (/^\S{16}/.test(text) && /[f-z]/.test(text) && /[F-Z]/.test(text));
}

function faultOf(document: XmlDocument, array: XmlArray): Finding | undefined {
  const { element, name, payload, isAppended } = array;
  const text = inlineSpan(element);
  if (lengthOf(text) === 0 || (isAppended && document.storage.appended)) return undefined;
  const sample = readByteText(document.source, text.start, Math.min(text.end, text.start + SAMPLE_BYTES));
  const isNumbers = /^[\d\s.eE+-]*$/.test(sample) && (/[\s.]/.test(sample) || sample.length < 8);
  const format = isNumbers ? 'ascii' : looksLikeBase64(sample) ? 'binary' : undefined;
  if (!format) return payload.encoding === 'base64' && sample.includes('\0') ? rawInline(document, array) : undefined;
  if (!isAppended && (format === 'ascii') === (payload.encoding === 'ascii')) return undefined;
  const written = element.attributes.get('format');
  const cause = isAppended
    ? 'its offset makes VTK look for appended data'
    : written === undefined
      ? 'it has no format'
      : `it has format=${quoted(written)}`;
  const title = isAppended ? `Remove its offset and set format="${format}"` : `Set format="${format}"`;
  const edits = [setAttribute(element, 'format', format), ...(isAppended ? [setAttribute(element, 'offset')] : [])];
  return error(
    'encoding',
    attributeSpan(element, 'format'),
    `${quoted(name)} holds ${isNumbers ? 'numbers as text' : 'base64'}, but ${cause}. ${title}.`,
    { repair: { title, edits } },
  );
}

/** Values within an element that are not in the format that it declares. */
export function checkInlineEncoding({ document }: XmlExamination): Finding[] {
  return mergeAlike(document.arrays.flatMap((array) => faultOf(document, array) ?? []));
}
