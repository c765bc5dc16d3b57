import assert from 'node:assert/strict';
import { UNWATCHED } from '../../../src/data/task';
import { LanguageService } from '../../../src/engine/language/language-service';
import type { ViewName } from '../../../src/engine/language/results';
import { OpenFile } from '../../../src/engine/open-file';
import type { Position, Range } from '../../../src/engine/positions';

export function serviceFor(content: string | Uint8Array, name = 'a.vtu'): LanguageService {
  return new LanguageService(OpenFile.fromBytes(name, typeof content === 'string' ? Buffer.from(content) : content));
}

export function positionIn(text: string, wanted: string, shift = 0): Position {
  assert.ok(text.includes(wanted), `"${wanted}" is not in:\n${text}`);
  const lines = text.slice(0, text.indexOf(wanted) + shift).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1)!.length };
}

export function offsetIn(text: string, { line, character }: Position): number {
  const ends = Array.from(text.matchAll(/\r\n|\r|\n/g), (end) => end.index + end[0].length);
  return [0, ...ends][line] + character;
}

export function textIn(text: string, { start, end }: Range): string {
  return text.slice(offsetIn(text, start), offsetIn(text, end));
}

/** The hover over `wanted`, as lines. */
export async function hoverOver(content: string | Uint8Array, view: ViewName, wanted: string, shift = 0) {
  const service = serviceFor(content);
  const text = view === 'header' ? (await service.report('values', UNWATCHED)).header : (content as string);
  const hover = await service.hover({ view, position: positionIn(text, wanted, shift) }, UNWATCHED);
  return hover && [hover.title, ...hover.facts.map((fact) => fact.join(': '))];
}
