const highestIds = new WeakMap<object, number>();

/** Decoders find this while the ids are in the cache, which spares the check of the cells a second pass. */
export function noteHighestId(ids: object, ofParts: Uint32Array): void {
  highestIds.set(
    ids,
    ofParts.reduce((a, b) => Math.max(a, b), 0),
  );
}

/** Whether the ids are known to lie from 0 to below `limit`. */
export function areKnownBelow(ids: Int32Array, limit: number): boolean {
  return (highestIds.get(ids) ?? Infinity) < Math.min(limit, 2 ** 31);
}
