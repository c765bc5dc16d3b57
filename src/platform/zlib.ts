/** What wraps a deflate stream. */
export type Wrapper = 'zlib' | 'gzip' | 'none';

export interface Zlib {
  /** Throws if the stream is damaged, or holds more than `limit` bytes. */
  inflate(stream: Uint8Array, limit: number, wrapper?: Wrapper): Uint8Array;
  /** Level 1 is the fastest. */
  deflate(bytes: Uint8Array, level?: 1 | 6): Uint8Array;
}
