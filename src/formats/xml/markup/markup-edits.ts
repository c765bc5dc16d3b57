import { insertAt, replace, type Edit } from '../../bytes/edits';
import type { XmlElement } from './element';
import { escapeValue, findAttribute } from './tag-syntax';

/** Changes, adds or, with no value, removes an attribute. */
export function setAttribute({ nest: { tag } }: XmlElement, name: string, value?: string | number): Edit {
  const { start } = tag.span;
  const found = findAttribute(tag.text, name);
  const text = escapeValue(String(value));
  if (!found) return insertAt(start + tag.text.search(/\s*\/?>$/), value === undefined ? '' : ` ${name}="${text}"`);
  if (value === undefined) return replace({ start: start + found.space, end: start + found.end });
  // A number in a field of fixed width stays aligned.
  const old = tag.text.slice(found.value, found.end - 1);
  const aligned = typeof value === 'number' && old.startsWith(' ') ? text.padStart(old.length) : text;
  return replace({ start: start + found.value, end: start + found.end - 1 }, aligned);
}

export function renameAttribute({ nest: { tag } }: XmlElement, name: string, newName: string): Edit {
  const start = tag.span.start + findAttribute(tag.text, name)!.name;
  return replace({ start, end: start + name.length }, newName);
}

export function renameElement({ name, nest: { tag, close } }: XmlElement, newName: string): Edit[] {
  return [tag, ...(close ? [close] : [])].map(({ span, text }) => {
    const start = span.start + text.indexOf(name);
    return replace({ start, end: start + name.length }, newName);
  });
}
