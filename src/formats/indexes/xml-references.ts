import type { Span } from '../../platform/byte-source';
import { attributeSpan, countOf, type XmlElement } from '../xml/markup/element';
import { findAttribute } from '../xml/markup/tag-syntax';
import { stemOf, type Reference } from './file-index';
import { COLLECTION, type IndexKind } from './kinds';

export interface XmlReference extends Reference {
  readonly element: XmlElement;
}

export const GROUP_ELEMENTS = ['Block', 'Piece', 'Partitions'];

export function pathAttribute({ pieces }: IndexKind): string {
  return pieces ? 'Source' : 'file';
}

/** The text between the quotes. */
function valueSpan({ nest: { tag } }: XmlElement, name: string): Span {
  const found = findAttribute(tag.text, name);
  return found ? { start: tag.span.start + found.value, end: tag.span.start + found.end - 1 } : tag.span;
}

/** Takes Fortran's D exponent and a decimal comma too, which the checks report. */
export function timeMeantBy(written: string | undefined): number | undefined {
  const time = Number(written?.trim().replace(/d/i, 'e').replace(',', '.') || NaN);
  return Number.isFinite(time) ? time : undefined;
}

function referenceOf(element: XmlElement, kind: IndexKind, details: Partial<Reference>): XmlReference[] {
  const path = element.attributes.get(pathAttribute(kind));
  if (!path) return [];
  const name = element.attributes.get('name') || details.name || stemOf(path);
  const span = valueSpan(element, pathAttribute(kind));
  return [{ groups: [], ...details, element, path, name, span, entry: element.span }];
}

function stepsIn(collection: XmlElement): XmlReference[] {
  return entriesIn(collection, 'DataSet').flatMap((element) => {
    const [group, part, name] = ['group', 'part', 'name'].map((key) => element.attributes.get(key)?.trim() ?? '');
    return referenceOf(element, COLLECTION, {
      groups: group ? [group] : [],
      // A file's name changes with the time, and a block that is hidden should stay so.
      name: part ? `Part ${part}` : 'Part',
      part: JSON.stringify([group, part, name]),
      time: timeMeantBy(element.attributes.get('timestep')),
      timeSpan: attributeSpan(element, 'timestep'),
    });
  });
}

export function groupName({ name, attributes, parent }: XmlElement, kind: IndexKind): string {
  const number = attributes.get(kind.levels ? 'level' : 'index');
  const fallback = number ?? parent!.children.findIndex((sibling) => sibling.attributes === attributes);
  return attributes.get('name') || `${kind.levels ? 'Level' : name} ${fallback}`;
}

function blocksIn(parent: XmlElement, kind: IndexKind, groups: string[], outerLevel?: number): XmlReference[] {
  return parent.children.flatMap((element) => {
    if (element.name !== 'DataSet') {
      const inner = (): string[] => [...groups, groupName(element, kind)];
      return GROUP_ELEMENTS.includes(element.name) ? blocksIn(element, kind, inner(), countOf(element, 'level')) : [];
    }
    // Before version 1.0 each entry names its own group, which in AMR is its level.
    const group = groups.length === 0 ? (countOf(element, 'group') ?? countOf(element, 'level')) : undefined;
    return referenceOf(element, kind, {
      groups: group === undefined ? groups : [`${kind.levels ? 'Level' : 'Block'} ${group}`],
      name: element.attributes.has('index') ? `Dataset ${element.attributes.get('index')}` : undefined,
      level: kind.levels === 'overlapping' ? (outerLevel ?? group ?? 0) : undefined,
    });
  });
}

export function entriesIn(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((child) => child.name === name);
}

export function referencesIn(main: XmlElement, kind: IndexKind): XmlReference[] {
  if (kind === COLLECTION) return stepsIn(main);
  if (!kind.pieces) return blocksIn(main, kind, []);
  return entriesIn(main, 'Piece').flatMap((piece, index) => referenceOf(piece, kind, { name: `Piece ${index}` }));
}
