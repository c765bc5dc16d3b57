import { LensError } from '../../../data/errors';
import type { Task } from '../../../data/task';
import { concatenate, joinSources, memorySource, readBytes, type ByteSource } from '../../../platform/byte-source';
import { encodeBase64, encodedLength } from '../../bytes/base64';
import { encodeWords, type WordFormat } from '../../bytes/byte-order';
import type { Compressor } from '../../bytes/compressors';

export interface FrameFormat extends WordFormat {
  readonly isBase64: boolean;
  readonly compressor?: Compressor;
}

const BLOCK_BYTES = 32768;

/** The base64 text of a source, computed as it is read. */
function base64Of(bytes: ByteSource): ByteSource {
  return {
    size: encodedLength(bytes.size),
    readInto(target, position): void {
      const group = Math.floor(position / 4);
      const text = encodeBase64(readBytes(bytes, 3 * group, 3 * Math.ceil((position + target.length) / 4)));
      target.set(text.subarray(position - 4 * group, position - 4 * group + target.length));
    },
  };
}

/** A header with its data. In base64 they are one run, unless the data is compressed. */
export function joinFrame(header: Uint8Array, data: ByteSource, isBase64: boolean, isCompressed: boolean): ByteSource {
  const parts = [memorySource(header), data];
  if (!isBase64) return joinSources(parts);
  return isCompressed ? joinSources(parts.map(base64Of)) : base64Of(joinSources(parts));
}

export function encodeFrame(bytes: ByteSource, format: FrameFormat, task: Task): ByteSource {
  const { compressor, isBase64 } = format;
  if (!compressor) {
    if (format.wordBytes === 4 && bytes.size >= 2 ** 32) throw new LensError('An array of 4 GiB needs 64-bit headers.');
    return joinFrame(encodeWords([bytes.size], format), bytes, isBase64, false);
  }
  const blocks: Uint8Array[] = [];
  for (let at = 0; at < bytes.size; at += BLOCK_BYTES) {
    task.report('Compressing', at / bytes.size);
    blocks.push(compressor.encode(readBytes(bytes, at, at + BLOCK_BYTES)));
  }
  const words = [blocks.length, BLOCK_BYTES, bytes.size % BLOCK_BYTES].concat(blocks.map((block) => block.length));
  return joinFrame(encodeWords(words, format), memorySource(concatenate(blocks)), isBase64, true);
}
