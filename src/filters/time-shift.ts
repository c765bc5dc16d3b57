import { MOST_PERIODS, NO_SHIFT, shiftTimes } from '../data/time';
import { defineFilter } from './filter';

export const timeShift = defineFilter({
  type: 'timeShift',
  title: 'Shift time',
  icon: 'watch',
  description:
    'Renames the times, as (time + preShift) * scale + postShift, and can repeat them. The data stays as it is.',
  parameters: {
    preShift: { kind: 'number', label: 'Pre-shift', default: NO_SHIFT.preShift, description: 'Added before scaling.' },
    scale: { kind: 'number', default: NO_SHIFT.scale, description: 'The factor.' },
    postShift: {
      kind: 'number',
      label: 'Post-shift',
      default: NO_SHIFT.postShift,
      description: 'Added after scaling.',
    },
    periodic: { kind: 'boolean', default: NO_SHIFT.periodic, description: 'Repeat the steps.' },
    endCorrection: {
      kind: 'boolean',
      when: { periodic: [true] },
      default: NO_SHIFT.endCorrection,
      description: 'The last step is the first of the next period.',
    },
    periods: {
      kind: 'number',
      when: { periodic: [true] },
      default: NO_SHIFT.periods,
      min: 0,
      max: MOST_PERIODS,
      description: 'How often the steps repeat.',
    },
  },
  keepsCells: true,
  isPiecewise: () => true,
  apply: (blocks) => Promise.resolve({ blocks }),
  mapTimes: shiftTimes,
});
