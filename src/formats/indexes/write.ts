import type { BlockPath } from '../../data/block-paths';
import { enclosingExtent } from '../../data/extent';
import { attributesText, type AttributeValues } from '../xml/markup/tag-syntax';
import type { XmlDocument } from '../xml/xml-document';
import { declarationTag, SECTIONS, type DeclaredRole } from './declarations';
import { COLLECTION, MULTI_BLOCK } from './kinds';

function tag(name: string, attributes: AttributeValues, content?: readonly string[]): string[] {
  const start = `<${name}${attributesText(attributes)}`;
  return content ? [`${start}>`, ...content.map((line) => `  ${line}`), `</${name}>`] : [`${start}/>`];
}

function fileText(type: string, attributes: AttributeValues, content: readonly string[], version = '1.0'): string {
  const root = tag('VTKFile', { type, version, byte_order: 'LittleEndian' }, tag(type, attributes, content));
  return `${['<?xml version="1.0"?>', ...root].join('\n')}\n`;
}

export interface ListedStep {
  readonly path: string;
  readonly time: number;
  readonly part: number;
}

export function collectionText(steps: readonly ListedStep[]): string {
  const entries = steps.flatMap(({ time, part, path }) => tag('DataSet', { timestep: time, part, file: path }));
  return fileText(COLLECTION.type, {}, entries);
}

export interface ListedBlock {
  readonly path: string;
  readonly place: BlockPath;
}

function blockEntries(blocks: readonly ListedBlock[], depth: number): string[] {
  const children: ListedBlock[][] = [];
  const groups = new Map<string, ListedBlock[]>();
  for (const block of blocks) {
    const name = block.place.length > depth + 1 ? block.place[depth] : undefined;
    if (name !== undefined && groups.get(name)?.push(block)) continue;
    children.push([block]);
    if (name !== undefined) groups.set(name, children[children.length - 1]);
  }
  return children.flatMap((child, index) => {
    const [{ path, place }] = child;
    const name = place[depth];
    return place.length > depth + 1
      ? tag('Block', { index, name }, blockEntries(child, depth + 1))
      : tag('DataSet', { index, name, file: path });
  });
}

export function multiBlockText(blocks: readonly ListedBlock[]): string {
  return fileText(MULTI_BLOCK.type, {}, blockEntries(blocks, 0));
}

export interface ListedPiece {
  readonly path: string;
  readonly document: XmlDocument;
}

/** Declares the arrays that every piece has. The pieces are all of one kind. */
export function parallelText(pieces: readonly ListedPiece[], GhostLevel = 0): string {
  const { document: sample } =
    pieces.find(({ document }) => document.pieces.some(({ points }) => points > 0)) ?? pieces[0];
  const sections = (Object.keys(SECTIONS) as DeclaredRole[]).flatMap((role) => {
    const isData = role === 'point' || role === 'cell';
    const isShared = (name: string): boolean =>
      !isData ||
      pieces.every(({ document }) => document.arrays.some((array) => array.role === role && array.name === name));
    const arrays = (sample.pieces.at(0)?.arrays ?? []).filter((array) => array.role === role && isShared(array.name));
    if (arrays.length === 0) return [];
    const roles = isData ? arrays[0].element.parent!.attributes : [];
    return tag(
      SECTIONS[role],
      Object.fromEntries([...roles].filter(([key]) => /^[A-Za-z]+$/.test(key))),
      arrays.map(declarationTag),
    );
  });
  const extents = pieces.map(({ document }) => document.pieces.flatMap(({ extent }) => (extent ? [extent] : [])));
  const extentText = (list: (typeof extents)[number]): string | undefined =>
    list.length > 0 ? enclosingExtent(list).join(' ') : undefined;
  const entries = pieces.flatMap(({ path }, index) =>
    tag('Piece', { Extent: extentText(extents[index]), Source: path }),
  );
  const geometry = ['Origin', 'Spacing', 'Direction'].map(
    (name) => [name, sample.dataset!.attributes.get(name)] as const,
  );
  const attributes = { WholeExtent: extentText(extents.flat()), GhostLevel, ...Object.fromEntries(geometry) };
  return fileText(`P${sample.kind!.type}`, attributes, [...sections, ...entries], sample.version >= 2 ? '2.2' : '1.0');
}
