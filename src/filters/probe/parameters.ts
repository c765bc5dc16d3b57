import type { Arguments, Given } from '../../data/parameters';
import { BORDERS, KERNEL_NAMES } from './image-kernels';

export const TOLERANCE_PARAMETER = {
  kind: 'number',
  min: 0,
  isAdvanced: true,
  description: 'A place outside the data, but within this distance, takes the values of the nearest cell.',
} as const;

export const INTERPOLATION_PARAMETER = {
  kind: 'choice',
  options: KERNEL_NAMES,
  default: 'linear',
  isAdvanced: true,
  description: 'How values between points are found: nearest or linear, and on images cubic, lanczos or bspline.',
} as const;

export const PROBE_PARAMETERS = {
  at: {
    kind: 'choice',
    options: ['line', 'points', 'polyline', 'plane', 'grid', 'file', 'sweep'],
    default: 'line',
    description: 'Where to sample: line, points, polyline, plane, grid, file or sweep. Other keys imply it.',
  },
  from: { kind: 'point', when: { at: ['line'] }, description: 'Where the line starts.' },
  to: { kind: 'point', when: { at: ['line'] }, description: 'Where the line ends.' },
  points: {
    kind: 'points',
    when: { at: ['points', 'polyline', 'sweep'] },
    description: 'The places to sample, or those that the curve runs through.',
  },
  spline: {
    kind: 'boolean',
    default: false,
    when: { at: ['polyline', 'sweep'] },
    description: 'The curve is a smooth spline through its points.',
  },
  vector: { kind: 'vector', when: { at: ['sweep'] }, description: 'The curve is moved along this vector.' },
  origin: { kind: 'point', when: { at: ['plane'] }, description: 'A point on the plane.' },
  normal: { kind: 'direction', when: { at: ['plane'] }, description: 'The direction that the plane faces.' },
  bounds: { kind: 'bounds', when: { at: ['grid'] }, description: 'The box that the grid fills.' },
  dimensions: {
    kind: 'numbers',
    min: 1,
    when: { at: ['grid'] },
    description: "The numbers of the grid's points along x, y and z.",
  },
  file: { kind: 'file', when: { at: ['file'] }, description: 'Another dataset, whose points are sampled.' },
  samples: {
    kind: 'integer',
    default: 501,
    min: 2,
    max: 1_000_000,
    when: { at: ['line', 'polyline'] },
    description: 'How many places along the line are sampled.',
  },
  resolution: {
    kind: 'integer',
    default: 201,
    min: 2,
    max: 4096,
    when: { at: ['plane', 'sweep'] },
    description: 'How many places along the longer side of the surface are sampled.',
  },
  interpolation: INTERPOLATION_PARAMETER,
  border: {
    kind: 'choice',
    options: BORDERS,
    default: 'clamp',
    isAdvanced: true,
    description:
      'How an image goes on past its edges, for the kernel and within the tolerance: clamp, repeat or mirror.',
  },
  outside: {
    kind: 'number',
    isOptional: true,
    isAdvanced: true,
    description: 'The value outside the data. Without it that is 0 in a file, and a gap in a picture or a plot.',
  },
  tolerance: TOLERANCE_PARAMETER,
} as const;

export type ProbeArguments = Arguments<typeof PROBE_PARAMETERS>;

/** The first choice of which a key is given. */
export function choiceImplied(name: string, keys: Readonly<Record<string, readonly string[]>>, given: Given): Given {
  const choice = Object.keys(keys).find((each) => keys[each].some((key) => key in given));
  return choice ? { [name]: choice } : {};
}

export function impliedPlaces(given: Given): Given {
  const keys = {
    file: ['file'],
    sweep: ['vector'],
    polyline: 'points' in given ? ['samples', 'spline'] : ['spline'],
    points: ['points'],
    line: ['from', 'to'],
    grid: ['bounds', 'dimensions'],
    plane: ['origin', 'normal', 'resolution'],
  };
  return choiceImplied('at', keys, given);
}
