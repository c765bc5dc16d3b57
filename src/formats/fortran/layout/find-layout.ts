import { LensError } from '../../../data/errors';
import type { FilePath, Origin } from '../../../platform/file-path';
import { decodeAnyText } from '../../bytes/utf16';
import { layoutFromSource } from '../source/layout-from-source';
import { LAYOUT_FILE_NAME } from './layout';
import { chooseLayout, type LayoutChoice, type LayoutFile } from './layout-file';

export const LARGEST_LAYOUT_FILE = 1 << 22;

/** Throws a `LensError` whose message is a clause. */
export function readLayoutText(place: FilePath): string {
  const source = place.open();
  if (source.size > LARGEST_LAYOUT_FILE) throw new LensError('it is too large for a layout file');
  return decodeAnyText(source).replace(/^\ufeff/, '');
}

/** Where a layout file for a data file may be, the nearest first. */
export function* layoutPlaces(data: FilePath): Generator<{ place: FilePath; target: string }> {
  let target = data.name;
  for (let folder = data.join('..'); ; folder = folder.join('..')) {
    yield { place: folder.join(LAYOUT_FILE_NAME), target };
    if (folder.join('..').path === folder.path) return;
    target = `${folder.name}/${target}`;
  }
}

/** The layout that the layout files in a data file's folder, and above it, give it. */
export function findSavedLayout(data: FilePath): LayoutChoice | undefined {
  for (const { place, target } of layoutPlaces(data)) {
    if (place.stat()?.kind !== 'file') continue;
    try {
      const choice = chooseLayout({ path: place.path, text: readLayoutText(place), target });
      if (choice) return choice;
    } catch (error) {
      if (!(error instanceof LensError)) throw error;
      return { path: place.path, fault: error.message };
    }
  }
  return undefined;
}

function chosenLayout(file: LayoutFile): LayoutChoice | undefined {
  if (/^\s*(\{|$)/.test(file.text)) return chooseLayout(file);
  try {
    return { path: file.path, ...layoutFromSource(file.text) };
  } catch (error) {
    if (!(error instanceof LensError)) throw error;
    return { path: file.path, fault: error.message };
  }
}

export function findLayout({ name, place, choices }: Origin): LayoutChoice | undefined {
  if (!choices?.layout) return place && findSavedLayout(place);
  return chosenLayout({ path: choices.layout.name, text: choices.layout.text, target: name, isChosen: true });
}
