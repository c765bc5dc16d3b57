import type { Summary } from '../../../src/engine/summary';
import { fileNamed, piecesFile, type FileName } from '../data/files';
import { runPipeline, view } from '../processes';
import { MEGABYTE, memoryRow, sizeText, type Section } from '../section';

const MESHES: readonly FileName[] = [
  ...(['tets-raw.vtu', 'tets-zlib.vtu', 'tets-lz4.vtu', 'tets-base64-zlib.vtu', 'tets-ascii.vtu'] as const),
  ...(['tets-binary.vtk', 'tets-ascii.vtk', 'hexes-raw.vtu'] as const),
];

/** As they are held: 32-bit coordinates, values, ids and offsets, and a byte for a cell's type. */
function decodedBytes({ blocks: [{ points, cells, arrays }] }: Summary, corners: number): number {
  const values = arrays.reduce((total, { tuples, components }) => total + tuples * components, 0);
  return 4 * (3 * points + (corners + 1) * cells + values) + cells;
}

export const memory: Section = {
  name: 'memory',
  title: 'Peak memory to show a mesh',
  *run(bench) {
    const files = MESHES.map((name) => [name as string, fileNamed(bench, name)]);
    for (const [name, path] of [...files, ['8 pieces', piecesFile(bench, 8, [160, 160, 20])]]) {
      const decoded = decodedBytes(runPipeline(path, []).output, name.startsWith('tets') ? 4 : 8);
      const { peakBytes } = view(bench, { path, wishes: [{}] });
      yield memoryRow(name, peakBytes, 1.5 * decoded + 150 * MEGABYTE, ` for ${sizeText(decoded)} of arrays`);
    }
  },
};
