import { indexAtOrBelow, readBytes, type ByteSource } from '../../platform/byte-source';
import { mappedSource } from './mapped-source';
import { decodeText, encodeText } from './text';

/** A UTF-16 file as UTF-8. */
export interface Transcoded {
  readonly source: ByteSource;
  toDisk(position: number): number;
}

function utf16Order(head: Uint8Array): { isLittle: boolean; mark: number } | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return { isLittle: true, mark: 2 };
  if (head[0] === 0xfe && head[1] === 0xff) return { isLittle: false, mark: 2 };
  const zeroAt = (side: number): boolean =>
    head.length >= 16 && head.every((byte, i) => (byte === 0) === (i % 2 === side));
  return zeroAt(1) || zeroAt(0) ? { isLittle: zeroAt(1), mark: 0 } : undefined;
}

/** Bare numbers may begin as UTF-16 does, but they do not go on as mostly ASCII. */
function isMostlyAscii(text: string): boolean {
  return text.replace(/[ -~\s]/g, '').length <= text.length / 4;
}

/** Nothing unless the source is in UTF-16. */
export function transcodeUtf16(disk: ByteSource): Transcoded | undefined {
  const order = utf16Order(readBytes(disk, 0, 16));
  if (!order) return undefined;
  const decoder = new TextDecoder(order.isLittle ? 'utf-16le' : 'utf-16be', { ignoreBOM: true });
  if (!isMostlyAscii(decoder.decode(readBytes(disk, order.mark, 512)))) return undefined;
  const diskStarts: number[] = [];
  const textStarts = [0];
  const transcode = (chunk: Uint8Array, position: number): Uint8Array => {
    const text = encodeText(decoder.decode(chunk));
    if (position > (diskStarts.at(-1) ?? -1)) {
      diskStarts.push(position);
      textStarts.push(textStarts[textStarts.length - 1] + text.length);
    }
    return text;
  };
  const keepPairs = (chunk: Uint8Array): number =>
    chunk[chunk.length - (order.isLittle ? 1 : 2)] >> 2 === 0xd8 >> 2 ? chunk.length - 2 : chunk.length;
  const source = mappedSource(disk, { start: order.mark, end: disk.size }, transcode, keepPairs);
  return {
    source,
    toDisk(position): number {
      if (position >= source.size) return disk.size;
      const index = indexAtOrBelow(textStarts, position);
      return diskStarts[index] + 2 * new TextDecoder().decode(readBytes(source, textStarts[index], position)).length;
    },
  };
}

/** A small file's text, in whatever encoding it was saved. */
export function decodeAnyText(source: ByteSource): string {
  return decodeText(readBytes(transcodeUtf16(source)?.source ?? source));
}
