import type { Step } from '../../../src/data/steps';
import type { Layout } from '../../../src/formats/fortran/layout/layout';

export const LAYOUTS: readonly Layout[] = [
  {
    files: 'particles.unf',
    records: [
      { name: 'n', type: 'Int32' },
      { repeat: '*', as: 'time', records: [{ name: 'x', type: 'Float32', shape: ['*'] }] },
    ],
  },
  {
    files: 'stream.bin',
    access: 'stream',
    byteOrder: 'little',
    offset: 0,
    spacing: [1, 2, 3],
    records: [
      ['nx', 'ny', 'nz'].map((name) => ({ name, type: 'Int32' })),
      { name: 'p', type: 'Float32', shape: ['nx', 'ny', '(nz + 1) / 2'] },
    ],
  },
  {
    files: 'direct.bin',
    access: 'direct',
    recordBytes: 64,
    records: [{ repeat: 3, as: 'planes', records: [{ type: 'Float32', shape: [4, 4], components: 'none' }] }],
  },
];

const PLANE = { origin: [1, 0.5, 0.5], normal: [1, 0, 1] };

export const PIPELINES: readonly (readonly Step[])[] = [
  [{ type: 'clip', ...PLANE }, { type: 'surface' }, { type: 'partition', regions: 2 }],
  [
    { type: 'threshold', where: 'density > 1 && (sqrt(density) < 40 || !(density == 3))' },
    { type: 'slice', ...PLANE },
  ],
  [{ type: 'contour', array: 'density', values: [3, 6] }],
  [{ type: 'probe', points: [[1, 0, 1]], interpolation: 'cubic' }],
  [
    { type: 'timeShift', preShift: 0, scale: 2, postShift: 1 },
    { type: 'fragments', fraction: 'density', threshold: 1 },
  ],
];
