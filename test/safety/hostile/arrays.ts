import { LAYOUT_FILE_NAME } from '../../../src/formats/fortran/layout/layout';
import type { Files } from '../../support/scratch';
import { HUGE, MANY, SAID_HUGE, words, type Hostile } from './case';
import { hostileHdf } from './fixtures';

function npy(shape: string): () => Files {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }\n`;
  const start = Buffer.from('\x93NUMPY\x02\0', 'latin1');
  return () => ({ 'a.npy': Buffer.concat([start, words(header.length), Buffer.from(header), Buffer.alloc(64, 1)]) });
}

function laidOut(files: string, records: string, name = 'a.unf'): () => Files {
  const text = `{"version": 1, "layouts": [{"files": "${files}", "records": [${records}]}]}`;
  return () => ({ [name]: words(12, 1, 2, 3, 12), [LAYOUT_FILE_NAME]: text });
}

function hdf(name: string): () => Files {
  return () => ({ 'a.vtkhdf': hostileHdf(name) });
}

export const ARRAY_CASES: readonly Hostile[] = [
  ['.npy with 10^15 values', npy('100000, 100000, 100000'), SAID_HUGE],
  ['.npy with 200,000 axes', npy('1,'.repeat(MANY)), /header is not a dictionary/],
  [
    '10^15 dense values',
    () => ({ a: `vtk-dense-array double\nascii\nx\n0 1000000000 0 1000000 ${HUGE}\ni\nj\n1\n` }),
    SAID_HUGE,
  ],
  [
    '10^15 sparse values',
    () => ({ a: `vtk-sparse-array double\nascii\nx\n0 999999999 0 999999999 ${HUGE}\ni\nj\n0\n1 1 2\n` }),
    SAID_HUGE,
  ],
  [
    'a record of 2 GB',
    () => ({ 'a.unf': Buffer.concat([words(12, 1, 2, 3, 12, 2e9), Buffer.alloc(64, 1)]) }),
    /of its 2,000,000,000 bytes/,
  ],
  ['a layout of 10^15 values', laidOut('*', '{"type": "Float64", "shape": [100000, 100000, 100000]}'), SAID_HUGE],
  ['200,000 nested loops', laidOut('*', '{"records":['.repeat(MANY)), /nested more than 100 deep/],
];

export const SLOW_GLOB = laidOut(`${'*a'.repeat(25)}b`, '', `${'a'.repeat(60)}.unf`);

export const HDF_CASES: readonly Hostile[] = [
  ...['image', 'points', 'field', 'lesser-image', 'lesser-points', 'steps', 'strings'].map((name): Hostile => [
    `unwritten values: ${name}`,
    hdf(name),
    /declares [\d,]+ bytes, far more than a file of this/,
  ]),
  ...['cycle', 'fan-out', 'nested'].map((name): Hostile => [`groups: ${name}`, hdf(name), /groups hold themselves/]),
];
