import type { Cells } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Kernel } from '../../platform/threads';
import { Crew, joinedParts } from './crew';
import { cuttersWith, layOut } from './cutters';

const CELLS_AT_A_TIME = 1 << 13;
const PART = 16 * CELLS_AT_A_TIME;

interface SearchJob extends Pick<Cells, 'offsets' | 'connectivity'> {
  readonly bits: Uint8Array;
  readonly wanted: number;
  /** Each part lists its cells from the place of its first on, and counts them. */
  readonly found: Int32Array;
  readonly counts: Int32Array;
}

function mostCornersAtATime(offsets: Int32Array): number {
  let most = 0;
  for (let first = 0, count = offsets.length - 1; first < count; first += CELLS_AT_A_TIME)
    most = Math.max(most, offsets[Math.min(count, first + CELLS_AT_A_TIME)] - offsets[first]);
  return most;
}

export const SEARCH_KERNEL: Kernel<SearchJob> = {
  name: 'search cells',
  prepare({ offsets, connectivity, bits, wanted, found, counts }) {
    const sizes = [bits.length, 4 * (CELLS_AT_A_TIME + 1), 4 * mostCornersAtATime(offsets), 4 * PART];
    const [bitsArea, offsetsArea, idsArea, foundAt, bytes] = layOut(sizes);
    const cutters = cuttersWith(bytes);
    const bitsAt = cutters.bring(bits, bitsArea);
    return (part) => {
      let count = 0;
      for (let first = part * PART, last = Math.min(found.length, first + PART); first < last;) {
        const end = Math.min(last, first + CELLS_AT_A_TIME);
        const offsetsAt = cutters.bring(offsets.subarray(first, end + 1), offsetsArea);
        const idsAt = cutters.bring(connectivity.subarray(offsets[first], offsets[end]), idsArea);
        count += cutters.run.findCells(first, end, offsetsAt, idsAt, bitsAt, wanted, foundAt + 4 * count);
        first = end;
      }
      found.set(new Int32Array(cutters.buffer, foundAt, count), part * PART);
      counts[part] = count;
    };
  },
};

/** As `cellsWithBits`, on all cores. It throws `Declined` if WebAssembly cannot do that. */
export function searchMesh(
  { types, offsets, connectivity }: Cells,
  own: Uint8Array,
  wanted: number,
  task: Task,
): Int32Array {
  const crew = new Crew(connectivity.byteLength, task, 'Finding cells');
  const [found, counts] = [types.length, Math.ceil(types.length / PART)].map((size) => crew.allocate('Int32', size));
  crew.run(SEARCH_KERNEL, { offsets, connectivity, bits: crew.share(own), wanted, found, counts }, counts.length);
  return joinedParts(found, counts, PART);
}
