import type { Span } from '../../../platform/byte-source';
import type { Nest } from './nesting';
import { findAttribute } from './tag-syntax';

export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly XmlElement[];
  readonly parent?: XmlElement;
  /** Its tags, and where its content lies. */
  readonly nest: Nest;
  readonly span: Span;
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

/** Where `name="value"` stands, or else the whole start tag. */
export function attributeSpan({ nest: { tag } }: XmlElement, name: string): Span {
  const found = findAttribute(tag.text, name);
  return found ? { start: tag.span.start + found.name, end: tag.span.start + found.end } : tag.span;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** An attribute's list of numbers; nothing if it is absent or holds anything else. */
export function numbersOf(element: XmlElement | undefined, name: string): number[] | undefined {
  const words = element?.attributes.get(name)?.trim().split(/\s+/);
  return words?.every((word) => NUMBER.test(word)) ? words.map(Number) : undefined;
}

/** An attribute that is one whole number, not below zero. */
export function countOf(element: XmlElement | undefined, name: string): number | undefined {
  const [value] = numbersOf(element, name) ?? [];
  return Number.isSafeInteger(value) && value >= 0 ? value : undefined;
}
