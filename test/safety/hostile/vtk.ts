import { deflateSync } from 'node:zlib';
import { image, inText } from '../../diagnostics/examine';
import { times } from '../../diagnostics/generator/dice';
import { fixtureBytes } from '../../support/fixtures';
import { LEGACY_TRIANGLES, TRIANGLES } from '../../support/hand-written';
import { HUGE, HUGE_EXTENT, MANY, SAID_HUGE, words, type Hostile } from './case';

const BOMB_BYTES = 40_000_000;
const BOMB = deflateSync(Buffer.alloc(BOMB_BYTES), { level: 1 });
const REPEATS = '9999999*1.5 '.repeat(100);
const ENTITIES = times(10, (level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`).join('');
const LEGACY_IMAGE = '# vtk DataFile Version 3.0\nx\nASCII\nDATASET STRUCTURED_POINTS\nORIGIN 0 0 0\nSPACING 1 1 1\n';
const TREES = Buffer.from(fixtureBytes('trees/xy-masked-v2-ascii.htg')).toString();

function bomb(extent: string, type: string, announced: number): string {
  const payload = words(1, announced, announced, BOMB.length).toString('base64') + BOMB.toString('base64');
  return image(extent, `<DataArray type="${type}" Name="p" format="binary">${payload}</DataArray>`).replace(
    '<VTKFile',
    '$& compressor="vtkZLibDataCompressor"',
  );
}

function mesh(from: string, to: string): () => Record<string, string> {
  return () => ({ 'a.vtu': TRIANGLES.replace(from, to) });
}

function legacy(from: string, to: string): () => Record<string, string> {
  return () => ({ 'a.vtk': LEGACY_TRIANGLES.replace(from, to) });
}

function trees(from: string, to: string): () => Record<string, string> {
  return () => ({ 'a.htg': TREES.replace(from, to) });
}

export const XML_CASES: readonly Hostile[] = [
  ['10^15 points', mesh('"4"', `"${HUGE}"`), SAID_HUGE],
  ['10^15 components', mesh('NumberOfComponents="3"', `NumberOfComponents="${HUGE}"`), SAID_HUGE],
  ['a huge extent', () => ({ 'a.vti': image(HUGE_EXTENT, inText('p', 'Float32', [1, 2, 3, 4, 5, 6, 7])) }), SAID_HUGE],
  [
    'a block that holds more than it says',
    () => ({ 'a.vti': bomb('0 499 0 499 0 0', 'Float32', 1_000_000) }),
    /holds more than the 1,000,000 bytes/,
  ],
  ['a bomb of strings', () => ({ 'a.vti': bomb('0 1 0 1 0 0', 'String', BOMB_BYTES) }), /would unpack to 40 MB/],
  [
    'a bomb that names no compressor',
    () => ({ 'a.vti': bomb('0 1 0 1 0 0', 'String', BOMB_BYTES).replace(/ compressor="\w+"/, '') }),
    /names no compressor|would unpack to 40 MB/,
  ],
  [
    'an entity bomb',
    () => ({ 'a.vtu': TRIANGLES.replace('<VTKFile', `<!DOCTYPE VTKFile [${ENTITIES}]>$&`).replace('flow', '&e10;') }),
    /bare "&" in "&e10;"/,
  ],
  ['200,000 nested elements', mesh('<Points>', '<a>'.repeat(MANY)), /nested more than 100 deep/],
  ['200,000 end tags', mesh('<Points>', '</a>'.repeat(MANY)), /20,000 end tags close nothing/],
  ['200,000 attributes', mesh('<Points>', `<Points${' a="1"'.repeat(MANY)}>`), /more than 20,000 attributes/],
  ['a billion repeats', mesh('10.5', REPEATS), /"9999999\*1\.5" \(and 99 more\)/],
];

export const LEGACY_CASES: readonly Hostile[] = [
  ['10^15 points', legacy('POINTS 4', `POINTS ${HUGE}`), SAID_HUGE],
  ['10^15 cells', legacy('CELLS 2 8', `CELLS ${HUGE} ${HUGE}`), SAID_HUGE],
  [
    'an axis of two billion points',
    () => ({
      'a.vtk': `${LEGACY_IMAGE}DIMENSIONS 3 2000000000 2\nPOINT_DATA 12000000000\nSCALARS p float\nLOOKUP_TABLE default\n1 2 3 4 5 6 7\n`,
    }),
    /12,000,000,000/,
  ],
  ['10^15 strings', legacy('40.5\n', `$&FIELD f 1\na 1 ${HUGE} string\nx\n`), SAID_HUGE],
  ['a billion repeats', legacy('10.5', REPEATS), /"9999999\*1\.5" \(and 99 more\)/],
];

export const TREE_CASES: readonly Hostile[] = [
  ['10^15 trees', trees('4 3 1', '100000 100000 100000'), /Dimensions is "100000 100000 100000"/],
  ['10^15 nodes', trees('1 4 4 8 1 4', `1 ${HUGE} 4 8 1 4`), SAID_HUGE],
  ['four billion levels', trees('4 4 4 4 4 1', '4000000000 4 4 4 4 1'), /has depth 4000000000/],
];
