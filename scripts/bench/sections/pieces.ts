import { piecesFile } from '../data/files';
import { ratioRow, type Section } from '../section';
import { timeBesideVtk } from './jobs';

export const pieces: Section = {
  name: 'pieces',
  title: 'Reading a .pvtu of zlib pieces beside VTK',
  *run(bench) {
    const files = {
      '8 pieces, 4.1 million cells': piecesFile(bench, 8, [160, 160, 20]),
      '2,000 pieces, 2 million cells': piecesFile(bench, 2000, [16, 16, 4]),
    };
    for (const [what, path] of Object.entries(files)) {
      const [ours, theirs] = timeBesideVtk(bench, path, []);
      yield ratioRow(what, ours, theirs);
    }
  },
};
