import { LensError, messageOf } from '../../../data/errors';
import { quoted } from '../../../data/wording';
import type { FilePath } from '../../../platform/file-path';
import { isUnitFileName } from '../file-names';
import { findSavedLayout, layoutPlaces, readLayoutText } from './find-layout';
import { formatLayouts } from './format-layouts';
import type { Layout, Layouts } from './layout';
import { checkLayouts, globMatches, parseLayouts } from './layout-file';

/** A glob for a file and the other numbered files of its run. Each unit of a program writes something else. */
export function globFor(name: string): string {
  const plain = name.replace(/[\\*?[\]{}()!+@|]/g, '\\$&');
  return isUnitFileName(name) ? plain : plain.replace(/\d{3,}(?=\D*$)/, '[0-9]*');
}

export function layoutsText(layouts: readonly Layout[], rest: Partial<Layouts> = {}): string {
  return `${formatLayouts({ ...rest, version: 1, layouts })}\n`;
}

/** The layout file that applies to a data file, or else the one beside it, with a layout put in. Nothing is written. */
export function withLayoutSaved(
  data: FilePath,
  layout: Omit<Layout, 'files'>,
  glob: string,
): { path: string; text: string } {
  const [applying, places] = [findSavedLayout(data), [...layoutPlaces(data)]];
  const { place, target } = places.find((one) => one.place.path === applying?.path) ?? places[0];
  if (!glob || !globMatches(glob, target))
    throw new LensError(`The glob ${quoted(glob)} does not match ${quoted(target)}.`);
  try {
    const old = place.stat() ? parseLayouts(readLayoutText(place)) : undefined;
    const layouts = (old?.layouts ?? []).filter(({ files }) => files !== glob);
    // The first match wins, so the new layout goes before any other that matches.
    const before = old?.layouts.findIndex(({ files }) => globMatches(files!, target)) ?? -1;
    layouts.splice(before < 0 ? layouts.length : before, 0, { files: glob, ...layout });
    const text = layoutsText(layouts, old);
    checkLayouts(JSON.parse(text));
    return { path: place.path, text };
  } catch (error) {
    throw new LensError(`${place.path} cannot be changed: ${messageOf(error)}.`);
  }
}
