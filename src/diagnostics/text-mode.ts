import { formatCount } from '../data/wording';
import { mappedSource } from '../formats/bytes/mapped-source';
import { CARRIAGE_RETURN, LINE_FEED } from '../formats/bytes/text';
import { chunksOf, lengthOf, type ByteSource, type Span } from '../platform/byte-source';

/** The span as it was before each line feed in it got a carriage return; nothing if that is not what happened. */
export function beforeTextMode(source: ByteSource, span: Span): ByteSource | undefined {
  let previous = 0;
  for (const chunk of chunksOf(source, span.start, span.end)) {
    for (let i = chunk.indexOf(LINE_FEED); i >= 0; i = chunk.indexOf(LINE_FEED, i + 1)) {
      if ((i > 0 ? chunk[i - 1] : previous) !== CARRIAGE_RETURN) return undefined;
    }
    previous = chunk[chunk.length - 1];
  }
  const undo = (chunk: Uint8Array): Uint8Array =>
    chunk.filter((byte, i) => byte !== CARRIAGE_RETURN || chunk[i + 1] !== LINE_FEED);
  const before = mappedSource(
    source,
    span,
    undo,
    (chunk) => chunk.length - Number(chunk[chunk.length - 1] === CARRIAGE_RETURN),
  );
  return before.size < lengthOf(span) ? before : undefined;
}

export function textModeMessage(added: number): string {
  return `The file was written or copied in text mode: a byte 0D was put before each byte 0A of the binary data, ${formatCount(added)} in all. Open it in binary mode, with "wb" or std::ios::binary.`;
}
