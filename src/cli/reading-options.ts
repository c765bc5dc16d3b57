import { readLayoutText } from '../formats/fortran/layout/find-layout';
import type { ReadingChoices } from '../platform/file-path';
import { DiskPath } from '../platform/node/disk-path';
import type { Options } from './command';
import { reductionOption } from './memory-options';

export const LAYOUT_OPTION = { layout: { type: 'string' } } as const;
export const READING_OPTIONS = { ...LAYOUT_OPTION, array: { type: 'string' } } as const;

export const LAYOUT_HELP = '  --layout SOURCE  a layout file, or the Fortran source that wrote the data';
export const READING_HELP = `For Fortran and other files of bare arrays:
${LAYOUT_HELP}
  --array NAME     the array whose grid is the dataset; by default the largest`;

export function readingChoices(options: Options): ReadingChoices {
  const { layout, array } = options;
  return {
    reduction: reductionOption(options),
    array: array as string | undefined,
    layout: typeof layout === 'string' ? { name: layout, text: readLayoutText(new DiskPath(layout)) } : undefined,
  };
}
