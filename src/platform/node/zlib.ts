import { constants, deflateSync, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import type { Zlib } from '../zlib';

const INFLATERS = { zlib: inflateSync, gzip: gunzipSync, none: inflateRawSync };
const LARGEST_CHUNK = 1 << 28;

export const zlib: Zlib = {
  inflate(stream, limit, wrapper = 'zlib') {
    // One spare byte lets the whole result fit the first chunk, which is then not copied.
    const chunkSize = Math.min(LARGEST_CHUNK, Math.max(constants.Z_MIN_CHUNK, limit + 1));
    return INFLATERS[wrapper](stream, { chunkSize, maxOutputLength: Math.max(1, limit) });
  },
  deflate: (bytes, level = 6) => deflateSync(bytes, { level }),
};
