import { LensError } from '../data/errors';
import { formatSize, printable } from '../data/wording';
import { LARGEST_LAYOUT_FILE, readLayoutText } from '../formats/fortran/layout/find-layout';
import type { ReadingChoices } from '../platform/file-path';
import { DiskPath } from '../platform/node/disk-path';
import { UsageError, type Options } from './command';
import { reductionOption } from './memory-options';

export const LAYOUT_OPTION = { layout: { type: 'string' } } as const;
export const READING_OPTIONS = { ...LAYOUT_OPTION, array: { type: 'string' } } as const;

export const LAYOUT_HELP = '  --layout SOURCE  a layout file, or the Fortran source that wrote the data';
export const READING_HELP = `For Fortran and other files of bare arrays:
${LAYOUT_HELP}
  --array NAME     the array whose grid is the dataset; by default the largest`;

function layoutNamed(name: string): ReadingChoices['layout'] {
  if (!name.trim())
    throw new UsageError('--layout is empty. Name a layout file, or the Fortran source that wrote the data.');
  const [place, shown] = [new DiskPath(name), printable(name, 4096)];
  if ((place.stat()?.size ?? 0) > LARGEST_LAYOUT_FILE)
    throw new LensError(`${shown} is too large for a layout, which has ${formatSize(LARGEST_LAYOUT_FILE)} at most.`);
  const text = readLayoutText(place);
  if (!text.trim())
    throw new LensError(`The layout ${shown} is empty. "vtk-lens layout FILE" prints one to start from.`);
  return { name, text };
}

export function readingChoices(options: Options): ReadingChoices {
  const { layout, array } = options;
  return {
    reduction: reductionOption(options),
    array: array as string | undefined,
    layout: typeof layout === 'string' ? layoutNamed(layout) : undefined,
  };
}
