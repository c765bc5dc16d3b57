import { readBytes, sliceSource, type ByteSource } from '../../../platform/byte-source';
import { countOf, dataViewOf, NUMBER_READERS, widthOf } from '../../arrays/element-types';
import type { Entry } from '../layout/layout';
import { guessType, sampleBytes } from './type-guess';

const MOST_SIZES = 5;
const MOST_ARRAYS = 12;

/** A file without markers may begin with the sizes of what follows. Those are then an entry of their own. */
export function findStreamHeader(
  source: ByteSource,
  orders: readonly boolean[],
): { entry: Entry; isLittleEndian: boolean } | undefined {
  const view = dataViewOf(readBytes(source, 0, 8 * MOST_SIZES));
  for (const isLittleEndian of orders) {
    for (const type of ['Int32', 'Int64'] as const) {
      const width = widthOf(type);
      for (let count = Math.min(MOST_SIZES, Math.floor(view.byteLength / width)); count > 0; count--) {
        const sizes = Array.from({ length: count }, (_, i) => NUMBER_READERS[type](view, i * width, isLittleEndian));
        const rest = sliceSource(source, count * width, source.size);
        const bytesPerPoint = rest.size / countOf(sizes);
        if (sizes.some((size) => size < 1) || countOf(sizes) < 16 || !Number.isInteger(bytesPerPoint)) continue;
        const [best] = guessType(sampleBytes(rest), rest.size, [isLittleEndian]);
        const arrays = bytesPerPoint / widthOf(best.type);
        // Among integers, any few may divide the length by chance.
        const most = best.type.startsWith('Float') ? MOST_ARRAYS : Number(best.type !== 'Bytes');
        if (Number.isInteger(arrays) && arrays >= 1 && arrays <= most)
          return { entry: { type, shape: [count] }, isLittleEndian };
      }
    }
  }
  return undefined;
}
