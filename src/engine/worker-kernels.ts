import type { Kernel } from '../platform/threads';

/** All that helper threads can run. Each helper loads these as it starts, so their files should import little. */
export const KERNELS: readonly Kernel<never>[] = [];
