import type { StoredArray } from '../stored-array';
import { escapeValue } from '../xml/markup/tag-syntax';

/** The sections of a parallel file that announce the arrays of its pieces. */
export const SECTIONS = {
  point: 'PPointData',
  cell: 'PCellData',
  points: 'PPoints',
  coordinates: 'PCoordinates',
} as const;

export type DeclaredRole = keyof typeof SECTIONS;

export function declarationTag({ name, role, type, components }: StoredArray): string {
  const label = role === 'point' || role === 'cell' ? ` Name="${escapeValue(name)}"` : '';
  return `<PDataArray type="${type}"${label}${components > 1 ? ` NumberOfComponents="${components}"` : ''}/>`;
}
