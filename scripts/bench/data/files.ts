import { join } from 'node:path';
import type { Vector } from '../../../src/data/vector';
import type { Bench } from '../section';
import { attributesOf, legacyFile, rootTag, xmlFile, type Chunks, type Storage } from './encode';
import { column, imageOf, meshOf, pressure, type Mesh } from './shapes';
import { stored, writeChunks } from './store';

export const RAW: Storage = { format: 'appended' };
const ZLIB: Storage = { ...RAW, compressor: 'ZLib' };

const tetrahedra = (side: number): Mesh => meshOf([side, side, side], true);

const FILES = {
  'tets-raw.vtu': () => xmlFile(tetrahedra(100), RAW),
  'tets-zlib.vtu': () => xmlFile(tetrahedra(100), ZLIB),
  'tets-lz4.vtu': () => xmlFile(tetrahedra(100), { ...RAW, compressor: 'LZ4' }),
  'tets-base64-zlib.vtu': () => xmlFile(tetrahedra(100), { ...ZLIB, format: 'binary' }),
  'tets-ascii.vtu': () => xmlFile(tetrahedra(60), { format: 'ascii' }),
  'tets-binary.vtk': () => legacyFile(tetrahedra(100), false),
  'tets-ascii.vtk': () => legacyFile(tetrahedra(60), true),
  'tets-tenth.vtu': () => xmlFile(meshOf([50, 50, 40], true), ZLIB),
  'hexes-raw.vtu': () => xmlFile(meshOf([130, 130, 130], false), RAW),
  'image-raw.vti': () => xmlFile(imageOf(400), RAW),
  'image-zlib.vti': () => xmlFile(imageOf(300), ZLIB),
} satisfies Record<string, () => Chunks>;

export type FileName = keyof typeof FILES;

export function fileNamed(bench: Bench, name: FileName): string {
  return stored(bench, name, FILES[name]);
}

/** A .pvtu of zlib pieces, each of so many hexahedra along each axis. */
export function piecesFile(bench: Bench, count: number, cubes: Vector): string {
  const stem = `pieces-${count}-of-${cubes.join('x')}`;
  return stored(bench, `${stem}.pvtu`, function* () {
    const { points, arrays } = meshOf([1, 1, 1], false);
    const [pointTags, arrayTags] = [[points], arrays].map((all) =>
      all.map((array) => `<PDataArray ${attributesOf(array)}/>`).join('\n'),
    );
    yield `${rootTag('PUnstructuredGrid')}<PUnstructuredGrid GhostLevel="0">\n`;
    yield `<PPointData>${arrayTags}</PPointData>\n<PPoints>${pointTags}</PPoints>\n`;
    for (let piece = 0; piece < count; piece++) {
      writeChunks(join(bench.folder, stem, `${piece}.vtu`), xmlFile(meshOf(cubes, false, [piece, count]), ZLIB));
      yield `<Piece Source="${stem}/${piece}.vtu"/>\n`;
    }
    yield '</PUnstructuredGrid>\n</VTKFile>\n';
  });
}

/** A .pvd of small images. */
export function stepsFile(bench: Bench, count: number): string {
  const stem = `steps-${count}`;
  return stored(bench, `${stem}.pvd`, function* () {
    yield `${rootTag('Collection')}<Collection>\n`;
    for (let step = 0; step < count; step++) {
      const image = imageOf(16, (x, y, z) => pressure(x + step / count, y, z));
      writeChunks(join(bench.folder, stem, `${step}.vti`), xmlFile(image, RAW));
      yield `<DataSet timestep="${step}" file="${stem}/${step}.vti"/>\n`;
    }
    yield '</Collection>\n</VTKFile>\n';
  });
}

export function arraysFile(bench: Bench, count: number): string {
  return stored(bench, `arrays-${count}.vtu`, () => {
    const mesh = meshOf([10, 10, 10], false);
    const arrays = Array.from({ length: count }, (_, i) => column(i ? `p${i}` : 'p', mesh.arrays[0].values));
    return xmlFile({ ...mesh, arrays }, RAW);
  });
}
