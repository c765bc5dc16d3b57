// The checks sample an array several times before it is read, and each sample of a small one would unpack all of it.
import { UNWATCHED } from '../../data/task';
import { memorySource } from '../../platform/byte-source';
import { decodeBinary, type Packing, type StoredValues } from './binary';
import { PART_BYTES } from './decoders';

const MOST_KEPT = 8;
/** Oldest first. */
const recent = new Map<Packing, Uint8Array | undefined>();

/** The same values, and if they are few and sound, from memory. */
export function unpackedIfSmall(stored: StoredValues): StoredValues {
  const { source, packing, type, isLittleEndian } = stored;
  if (!packing || packing.decodedSize > PART_BYTES) return stored;
  if (!recent.has(packing)) {
    const bytes = decodeBinary(
      { source, packing, type: 'UInt8', isLittleEndian },
      { first: 0, count: packing.decodedSize },
      UNWATCHED,
    );
    recent.set(packing, bytes as Uint8Array | undefined);
    if (recent.size > MOST_KEPT) recent.delete(recent.keys().next().value!);
  }
  const bytes = recent.get(packing);
  return bytes ? { source: memorySource(bytes), type, isLittleEndian } : stored;
}
