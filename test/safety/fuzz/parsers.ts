import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { LAYOUT_FILE_NAME } from '../../../src/formats/fortran/layout/layout';
import { rawImage, TRIANGLES } from '../../support/hand-written';
import { pvd } from '../../support/index-texts';
import { LAYOUTS, PIPELINES } from './texts';

/** A sound file to start from. */
export interface Sample {
  readonly name: string;
  readonly read: () => Buffer;
  /** The data file that it is about, if it holds no data itself. */
  readonly data?: string;
}

export interface Parser {
  readonly samples: readonly Sample[];
  /** Writes the files that the samples refer to. */
  readonly prepare?: (folder: string) => void;
  /** How a sample meets its data, where it is not found by its name. */
  readonly role?: 'source' | 'pipeline';
}

const FIXTURES = 'test/fixtures';

function fixtures(group: string, pattern = /./): Sample[] {
  return readdirSync(join(FIXTURES, group))
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => fileSample(join(FIXTURES, group, name)));
}

function fileSample(path: string, data?: string): Sample {
  return { name: basename(path), read: () => readFileSync(path), data };
}

function textSample(name: string, text: string, data?: string): Sample {
  return { name, read: () => Buffer.from(text), data };
}

function copying(group: string): (folder: string) => void {
  return (folder) => cpSync(join(FIXTURES, group), folder, { recursive: true });
}

function writeSmallFiles(folder: string): void {
  writeFileSync(join(folder, 'mesh.vtu'), TRIANGLES);
  writeFileSync(join(folder, 'image.vti'), rawImage());
}

const STEPS = [0, 1].map((time) => ({ name: 'mesh.vtu', time }));

export const PARSERS: Readonly<Record<string, Parser>> = {
  xml: { samples: [...fixtures('xml'), ...fixtures('trees', /\.vtt$/)] },
  legacy: { samples: fixtures('legacy') },
  index: {
    samples: [...fixtures('runs', /\./), textSample('run.pvd', pvd([0, 'image.pvti'], [1, 'blocks.vtm']))],
    prepare: copying('runs'),
  },
  series: {
    samples: [textSample('run.vtu.series', JSON.stringify({ 'file-series-version': '1.0', files: STEPS }, null, 1))],
    prepare: writeSmallFiles,
  },
  trees: { samples: fixtures('trees', /\.htg$/) },
  vtkhdf: { samples: fixtures('vtkhdf', /^(?!wrong)/), prepare: copying('vtkhdf') },
  fortran: { samples: fixtures('fortran', /\.unf$|^fort/) },
  layout: {
    samples: LAYOUTS.map((layout) =>
      textSample(LAYOUT_FILE_NAME, JSON.stringify({ version: 1, layouts: [layout] }, null, 1), layout.files),
    ),
    prepare: copying('fortran'),
  },
  source: {
    samples: [
      fileSample('scripts/fortran/write_files.f90', 'restart.unf'),
      fileSample('scripts/fortran/bcube.f90', 'bcube.0000000'),
      fileSample('scripts/samples/write_convection.f90', 'planes.unf'),
    ],
    prepare: copying('fortran'),
    role: 'source',
  },
  npy: { samples: fixtures('npy') },
  arrays: { samples: fixtures('vtk-array') },
  pipeline: {
    samples: PIPELINES.map((steps) =>
      textSample('steps.pipeline.json', JSON.stringify({ version: 1, steps }, null, 1), 'image.vti'),
    ),
    prepare: writeSmallFiles,
    role: 'pipeline',
  },
};
