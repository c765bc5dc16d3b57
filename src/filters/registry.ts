import { clip } from './clip/clip';
import { contour } from './contour/contour';
import type { Filter } from './filter';
import { probe } from './probe/probe';
import { partition } from './partition/partition';
import { orthoSlices } from './slice/ortho-slices';
import { slice } from './slice/slice';
import { surface } from './surface/surface';
import { timeShift } from './time-shift';

/** In the order of the viewer's menu and of `--help`. */
export const FILTERS: readonly Filter[] = [
  // Parts of the data
  slice,
  orthoSlices,
  clip,
  contour,
  surface,
  // Samples
  probe,
  // New arrays
  // Shapes that show an array
  // Analyses
  partition,
  // Time
  timeShift,
];
