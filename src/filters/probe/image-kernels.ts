export const KERNEL_NAMES = ['nearest', 'linear', 'cubic', 'lanczos', 'bspline'] as const;
export type KernelName = (typeof KERNEL_NAMES)[number];

export const BORDERS = ['clamp', 'repeat', 'mirror'] as const;
export type Border = (typeof BORDERS)[number];

export interface Kernel {
  /** How many points along an axis have a say. */
  readonly taps: number;
  /** Of a point that many steps away. The weights along an axis are scaled to add up to one. */
  weight(distance: number): number;
}

const sinc = (x: number): number => (x === 0 ? 1 : Number.isInteger(x) ? 0 : Math.sin(Math.PI * x) / (Math.PI * x));

export const KERNELS: Record<KernelName, Kernel> = {
  nearest: { taps: 1, weight: () => 1 },
  linear: { taps: 2, weight: (d) => 1 - d },
  // The Catmull-Rom spline.
  cubic: { taps: 4, weight: (d) => (d < 1 ? (1 - d) * (2 + 2 * d - 3 * d * d) : (1 - d) * (2 - d) ** 2) },
  lanczos: { taps: 6, weight: (d) => sinc(d) * sinc(d / 3) },
  bspline: { taps: 4, weight: (d) => (2 - d) ** 3 - (d < 1 ? 4 * (1 - d) ** 3 : 0) },
};

/** The point that stands in for an index which may lie beyond the `count` points of an axis. */
export function withinBorder(index: number, count: number, border: Border): number {
  if (index >= 0 && index < count) return index;
  if (border === 'clamp' || count === 1) return index < 0 ? 0 : count - 1;
  const period = border === 'repeat' ? count : 2 * count - 2;
  const rest = ((index % period) + period) % period;
  return rest < count ? rest : period - rest;
}
