import type { Span } from '../../../platform/byte-source';
import { isArrayTag, type Scan, type Tag, type Token } from './scanner';

/** A start tag with what it encloses. */
export interface Nest {
  readonly tag: Tag;
  /** Text, asides and child elements, in order. */
  readonly content: (Token | Nest)[];
  close?: Tag;
  end: number;
}

export type NestingFault =
  /** The element has no end tag, which belongs at `nest.end`. */
  | { readonly kind: 'unclosed'; readonly nest: Nest }
  /** `tag` is meant as the element's end tag. */
  | { readonly kind: 'misspelt'; readonly nest: Nest; readonly tag: Tag }
  | { readonly kind: 'stray'; readonly tag: Tag };

export interface Nesting {
  /** What lies outside every element, and the outermost elements. */
  readonly top: readonly (Token | Nest)[];
  readonly faults: readonly NestingFault[];
  /** The elements that are still open where the scan ends, outermost first. */
  readonly open: readonly Nest[];
}

const SECTIONS = /^(PointData|CellData|FieldData|Points|Coordinates|Cells|Verts|Lines|Polys|Strips)$/;

/** How deep an element lies in a well-made file. One cannot hold another that is as shallow as itself. */
function rankOf(name: string): number | undefined {
  if (isArrayTag(name)) return 4;
  if (SECTIONS.test(name)) return 3;
  if (name === 'Piece') return 2;
  return /^(AppendedData|ImageData|PolyData|\w+Grid)$/.test(name) ? 1 : undefined;
}

export function isNest(item: Token | Nest): item is Nest {
  return 'content' in item;
}

export function spanOfItem(item: Token | Nest): Span {
  return isNest(item) ? { start: item.tag.span.start, end: item.end } : item.span;
}

/** Pairs start tags with end tags. How many of each name there are tells a missing tag from a misspelt one. */
export function nestTags({ tokens, end }: Scan): Nesting {
  const surplus = new Map<string, number>();
  const surplusOf = (name: string): number => surplus.get(name) ?? 0;
  const count = (name: string, change: number): void => void surplus.set(name, surplusOf(name) + change);
  for (const token of tokens) {
    if (token.kind === 'open' || token.kind === 'close') count(token.name, token.kind === 'open' ? 1 : -1);
  }
  const top: (Token | Nest)[] = [];
  const open: Nest[] = [];
  const faults: NestingFault[] = [];
  const closeWith = (tag: Tag): void => void Object.assign(open.pop()!, { close: tag, end: tag.span.end });
  const abandon = (): void => {
    const nest = open.pop()!;
    if (nest.content.length > 0) nest.end = spanOfItem(nest.content[nest.content.length - 1]).end;
    count(nest.tag.name, -1);
    faults.push({ kind: 'unclosed', nest });
  };
  const closeMisspelt = (nest: Nest, tag: Tag): void => {
    count(nest.tag.name, -1);
    count(tag.name, tag.kind === 'open' ? -1 : 1);
    faults.push({ kind: 'misspelt', nest, tag });
    closeWith(tag);
  };

  for (const token of tokens) {
    const inner = open.at(-1);
    if (token.kind === 'text' || token.kind === 'aside') {
      (inner?.content ?? top).push(token);
    } else if (token.kind === 'close') {
      if (inner?.tag.name === token.name) closeWith(token);
      else if (inner && surplusOf(token.name) < 0 && surplusOf(inner.tag.name) > 0) closeMisspelt(inner, token);
      else if (surplusOf(token.name) >= 0 && open.some((nest) => nest.tag.name === token.name)) {
        while (open[open.length - 1].tag.name !== token.name) abandon();
        closeWith(token);
      } else {
        count(token.name, 1);
        faults.push({ kind: 'stray', tag: token });
      }
    } else if (
      token.kind === 'open' &&
      inner?.tag.name === token.name &&
      !token.text.includes('=') &&
      surplusOf(token.name) > 1 &&
      rankOf(token.name)
    ) {
      closeMisspelt(inner, token);
    } else {
      const cannotHold = ({ tag }: Nest): boolean =>
        surplusOf(tag.name) > 0 && (rankOf(tag.name) ?? 0) >= (rankOf(token.name) ?? 9);
      while (open.length > 0 && cannotHold(open[open.length - 1])) abandon();
      const nest: Nest = { tag: token, content: [], end: token.span.end };
      (open.at(-1)?.content ?? top).push(nest);
      if (token.kind === 'open') open.push(nest);
    }
  }
  for (const nest of open) nest.end = end;
  return { top, faults, open };
}
