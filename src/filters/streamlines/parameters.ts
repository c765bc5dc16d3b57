import type { Arguments } from '../../data/parameters';
import { VECTORS } from './flow';

export const STREAM_PARAMETERS = {
  array: { kind: 'array', ...VECTORS, label: 'Vectors', description: 'The vectors to follow, on points or cells.' },
  seeds: {
    kind: 'choice',
    options: ['everywhere', 'line', 'sphere', 'points'],
    default: 'everywhere',
    description: 'Where lines start: everywhere, along a line, in a sphere or at points. Other keys imply it.',
  },
  from: { kind: 'point', when: { seeds: ['line'] }, description: 'Where the line of seeds starts.' },
  to: { kind: 'point', when: { seeds: ['line'] }, description: 'Where the line of seeds ends.' },
  center: { kind: 'point', when: { seeds: ['sphere'] }, description: 'The centre of the sphere of seeds.' },
  radius: { kind: 'number', min: 0, when: { seeds: ['sphere'] }, description: 'The radius of the sphere of seeds.' },
  points: { kind: 'points', when: { seeds: ['points'] }, description: 'The seeds.' },
  count: {
    kind: 'integer',
    default: 60,
    min: 1,
    max: 100_000,
    when: { seeds: ['everywhere', 'line', 'sphere'] },
    description: 'How many seeds there are.',
  },
  direction: {
    kind: 'choice',
    options: ['both', 'forward', 'backward'],
    default: 'both',
    description: 'Which way from its seed a line is followed: both, forward or backward.',
  },
  maxLength: {
    kind: 'number',
    min: 0,
    label: 'Length',
    description: "How far a line goes each way at most. The default is about twice the data's diagonal.",
  },
  maxSteps: {
    kind: 'integer',
    default: 5000,
    min: 1,
    max: 1_000_000,
    isAdvanced: true,
    description: 'How many steps a line takes each way at most.',
  },
  step: {
    kind: 'number',
    default: 0.5,
    min: 0.001,
    max: 10,
    label: 'Longest step',
    isAdvanced: true,
    description: 'The longest step, in diagonals of a cell.',
  },
  error: {
    kind: 'number',
    default: 1e-4,
    min: 1e-12,
    max: 1,
    isAdvanced: true,
    description: 'A step is shortened until its estimated error is this share of its length.',
  },
} as const;

export type StreamArguments = Arguments<typeof STREAM_PARAMETERS>;
