const PAGE_BYTES = 1 << 16;

/**
 * Runs synchronous work in which WebAssembly memory may grow by `bytes` at most. HDF5 unpacks a chunk for as long as its
 * stream goes on, whatever size it should have, and the library does not hand out its memory to be limited.
 */
export function withinGrowth<T>(bytes: number, work: () => T): T {
  const { prototype } = WebAssembly.Memory;
  const { grow } = prototype;
  let left = bytes;
  prototype.grow = function (pages: number): number {
    if (pages * PAGE_BYTES > left) throw new RangeError('The memory may not grow further.');
    left -= pages * PAGE_BYTES;
    return grow.call(this, pages);
  };
  try {
    return work();
  } finally {
    prototype.grow = grow;
  }
}
