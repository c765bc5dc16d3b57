import { calculator } from './calculator';
import { clip } from './clip/clip';
import { contour } from './contour/contour';
import { compare } from './compare/compare';
import { fiber } from './fiber/fiber';
import type { Filter } from './filter';
import { fragments } from './fragments/fragments';
import { glyph } from './glyph/glyph';
import { gradient } from './gradient/gradient';
import { cellToPoint, pointToCell } from './move-arrays';
import { partition } from './partition/partition';
import { history } from './history/history';
import { probe } from './probe/probe';
import { orthoSlices } from './slice/ortho-slices';
import { slice } from './slice/slice';
import { streamlines } from './streamlines/streamlines';
import { surface } from './surface/surface';
import { threshold } from './threshold/threshold';
import { timeShift } from './time-shift';
import { warp } from './warp/warp';

/** In the order of the viewer's menu and of `--help`. */
export const FILTERS: readonly Filter[] = [
  // Parts of the data
  slice,
  clip,
  contour,
  threshold,
  orthoSlices,
  surface,
  // Samples
  probe,
  history,
  // New arrays
  calculator,
  gradient,
  cellToPoint,
  pointToCell,
  // Shapes that show an array
  warp,
  glyph,
  streamlines,
  // Analyses
  compare,
  fiber,
  fragments,
  partition,
  // Time
  timeShift,
];
