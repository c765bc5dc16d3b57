import type { Kernel } from '../platform/threads';
import { JOIN_SLABS_KERNEL } from './contour/join-slabs';
import { CUT_KERNEL } from './contour/slab-cutter';
import { DIFFERENCES_KERNEL } from './gradient/axis-differences';
import { JOIN_KERNEL } from './shared/corner-bits';
import { GRID_CORNERS_KERNEL, MESH_CORNERS_KERNEL } from './shared/list-corners';
import { SEARCH_KERNEL } from './shared/mesh-search';
import { PLACES_KERNEL } from './shared/place-points';
import { POINTS_KERNEL } from './shared/point-batches';
import { RUN_RANGES_KERNEL, RUN_SEARCH_KERNEL } from './shared/run-ranges';
import { SOLIDS_KERNEL } from './slice/solid-parts';

/** The parts of filters that run on all cores. */
export const FILTER_KERNELS: readonly Kernel<never>[] = [
  ...[CUT_KERNEL, JOIN_SLABS_KERNEL, SEARCH_KERNEL, RUN_SEARCH_KERNEL, POINTS_KERNEL, SOLIDS_KERNEL],
  ...[JOIN_KERNEL, MESH_CORNERS_KERNEL, GRID_CORNERS_KERNEL, PLACES_KERNEL, RUN_RANGES_KERNEL, DIFFERENCES_KERNEL],
];
