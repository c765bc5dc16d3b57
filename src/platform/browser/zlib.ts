import { deflate, Inflate } from 'pako';
import { concatenate } from '../byte-source';
import type { Zlib } from '../zlib';

const WINDOW_BITS = { zlib: 15, gzip: 31, none: -15 };

export const zlib: Zlib = {
  inflate(stream, limit, wrapper = 'zlib') {
    const inflater = new Inflate({ windowBits: WINDOW_BITS[wrapper] });
    const parts: Uint8Array[] = [];
    let length = 0;
    inflater.onData = (part: Uint8Array): void => {
      if ((length += part.length) > limit) throw new Error('the stream holds more than it should');
      parts.push(part);
    };
    inflater.push(stream, true);
    if (inflater.err || !inflater.ended) throw new Error(inflater.msg || 'unexpected end of file');
    return concatenate(parts);
  },
  deflate: (bytes, level = 6) => deflate(bytes, { level }),
};
