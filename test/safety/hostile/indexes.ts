import { times } from '../../diagnostics/generator/dice';
import { TRIANGLES } from '../../support/hand-written';
import { pvd, pvtu, vtm, xmlIndex } from '../../support/index-texts';
import type { Files } from '../../support/scratch';
import { MANY, type Hostile } from './case';

const SERIES_START = '{"file-series-version": "1.0", "files": ';

/** Each index lists the next one twice, and the last lists `leaf`. */
function doubling(extension: string, index: (...files: string[]) => string, levels: number, leaf = 'leaf.vtu'): Files {
  const nameOf = (level: number): string => (level < levels ? `level-${'x'.repeat(level)}${extension}` : leaf);
  const indexes = times(levels, (level) => [nameOf(level), index(nameOf(level + 1), nameOf(level + 1))]);
  return { ...Object.fromEntries(indexes), 'leaf.vtu': TRIANGLES };
}

export const INDEX_CASES: readonly Hostile[] = [
  ['blocks that include themselves', () => ({ 'a.vtm': vtm('a.vtm') }), /includes itself/],
  ['steps that include themselves', () => ({ 'a.pvd': pvd([0, 'a.pvd']) }), /includes itself/],
  ['pieces that include themselves', () => ({ 'a.pvtu': pvtu('a.pvtu') }), /includes itself/],
  ['a series that includes itself', () => ({ 'a.series': `${SERIES_START}["a.series"]}` }), /includes itself/],
  ['blocks that double 30 times', () => doubling('.vtm', vtm, 30), /more than 200,000 blocks/],
  ['missing blocks that double', () => doubling('.vtm', vtm, 30, 'none.vtu'), /more than 200,000 blocks/],
  ['misnamed blocks that double', () => doubling('.vtu', vtm, 30), /more than 200,000 blocks/],
  [
    'a misnamed index among pieces',
    () => ({ 'a.pvtu': pvtu('b.vtu'), 'b.vtu': vtm('c.vtu'), 'c.vtu': TRIANGLES }),
    /lists other files, which a piece cannot/,
  ],
  ['pieces that double 24 times', () => doubling('.pvtu', pvtu, 24), /lists other files, which a piece cannot/],
  [
    '200,000 nested blocks',
    () => ({ 'a.vtm': xmlIndex('vtkMultiBlockDataSet', ['<Block>'.repeat(MANY), '</Block>'.repeat(MANY)]) }),
    /nested more than 100 deep/,
  ],
  ['200,000 nested lists', () => ({ 'a.series': SERIES_START + '["]",'.repeat(MANY) }), /nested more than 100 deep/],
];
