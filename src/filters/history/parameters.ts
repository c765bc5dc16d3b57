import type { Arguments } from '../../data/parameters';
import { INTERPOLATION_PARAMETER, TOLERANCE_PARAMETER } from '../probe/parameters';

export const HISTORY_PARAMETERS = {
  at: {
    kind: 'choice',
    options: ['place', 'pointId', 'cellId'],
    description: 'What to follow: a fixed place, a pointId or a cellId. Other keys imply it.',
  },
  point: { kind: 'point', when: { at: ['place'] }, description: 'The place, which stays put if the mesh moves.' },
  pointId: { kind: 'integer', min: 0, when: { at: ['pointId'] }, description: 'The number of the point, from 0.' },
  cellId: { kind: 'integer', min: 0, when: { at: ['cellId'] }, description: 'The number of the cell, from 0.' },
  block: {
    kind: 'integer',
    min: 0,
    when: { at: ['pointId', 'cellId'] },
    isAdvanced: true,
    description: 'The number of the block that has the point or cell, from 0.',
  },
  arrays: {
    kind: 'arrays',
    isOptional: true,
    isAdvanced: true,
    description: 'Only these arrays are read, which is quicker. Without it, all are.',
  },
  interpolation: { ...INTERPOLATION_PARAMETER, when: { at: ['place'] } },
  tolerance: { ...TOLERANCE_PARAMETER, default: 0, when: { at: ['place'] } },
} as const;

export type HistoryArguments = Arguments<typeof HISTORY_PARAMETERS>;
