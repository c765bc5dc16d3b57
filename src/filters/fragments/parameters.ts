import type { Schema } from '../../data/parameters';

const SCALARS = { kind: 'arrays', on: 'cell', components: [1] } as const;
const MEASURED = { kind: 'arrays', on: 'cell', isOptional: true, isAdvanced: true } as const;
const [PLANE, SPHERE] = [{ clip: ['plane'] }, { clip: ['sphere'] }];

export const PARAMETERS = {
  fraction: {
    ...SCALARS,
    label: 'Volume fraction',
    description: 'How much of each cell a material fills, from 0 to 1 or in bytes to 255. One array for each material.',
  },
  threshold: {
    kind: 'number',
    default: 0.5,
    min: 0,
    max: 1,
    description: 'A cell counts if its fraction is above this.',
  },
  invert: { kind: 'boolean', default: false, description: 'Find what the material leaves empty, such as bubbles.' },
  density: {
    ...SCALARS,
    isOptional: true,
    description:
      'Gives each fragment a mass: density times fraction times cell volume. One array, or one for each material.',
  },
  mass: {
    ...SCALARS,
    isOptional: true,
    isAdvanced: true,
    description: 'In place of a density: the mass of material in each cell. One array for each material.',
  },
  volumeWeighted: {
    ...MEASURED,
    label: 'Average by volume',
    description: 'Arrays to average over each fragment by volume.',
  },
  massWeighted: { ...MEASURED, label: 'Average by mass', description: 'Arrays to average over each fragment by mass.' },
  sums: { ...MEASURED, label: 'Sum', description: "Arrays to add up over each fragment's cells." },
  boxes: {
    kind: 'boolean',
    default: false,
    label: 'Show boxes',
    description: 'Add the oriented bounding boxes, as lines.',
  },
  clip: {
    kind: 'choice',
    options: ['none', 'plane', 'sphere'],
    default: 'none',
    description: 'Take only the material on one side of a plane, or within a sphere.',
  },
  origin: { kind: 'point', when: PLANE, description: 'A point on the plane. The default is the centre of the data.' },
  normal: { kind: 'direction', default: [0, 0, 1], when: PLANE, description: 'Points to the side that is kept.' },
  center: { kind: 'point', when: SPHERE, description: "The sphere's centre. The default is that of the data." },
  radius: { kind: 'number', min: 0, when: SPHERE, description: "The sphere's radius." },
} as const satisfies Schema;
