import { FILTER_KERNELS } from '../filters/kernels';
import { BINARY_KERNEL } from '../formats/fast/binary';
import { COUNT_KERNEL, PARSE_KERNEL } from '../formats/fast/text';
import type { Kernel } from '../platform/threads';

/** All that helper threads can run. Each helper loads these as it starts, so their files should import little. */
export const KERNELS: readonly Kernel<never>[] = [BINARY_KERNEL, COUNT_KERNEL, PARSE_KERNEL, ...FILTER_KERNELS];
