import { fileNamed } from '../data/files';
import { ratioRow, type Section } from '../section';
import { timeBesideVtk } from './jobs';

const GRID = { type: 'probe', bounds: [0, 1, 0, 1, 0, 1], dimensions: [100, 100, 100] };

export const probes: Section = {
  name: 'probes',
  title: 'Reading a mesh and probing it at 100³ places beside VTK',
  *run(bench) {
    for (const name of ['tets-raw.vtu', 'hexes-raw.vtu'] as const)
      yield ratioRow(name, ...timeBesideVtk(bench, fileNamed(bench, name), [GRID]));
  },
};
