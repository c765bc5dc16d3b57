import type { TextWindow } from '../../bytes/text-window';
import { unescapeText } from '../escapes';
import { STARTS_ARRAY_LINE, startsKeywordLine } from './patterns';
import type { Metadata } from './statement';

const LONGEST_TEXT = 1 << 20;

/** The line at `position` without its line end, and where the next one starts. */
export function lineAt(window: TextWindow, position: number, longest = LONGEST_TEXT): { text: string; next: number } {
  const feed = window.indexOf('\n', position);
  const end = feed < 0 ? window.source.size : feed;
  const text = window.slice(position, Math.min(longest, end - position)).replace(/\r$/, '');
  return { text, next: feed < 0 ? end : end + 1 };
}

/** Reads the block that starts at `start`. It ends at a blank line, unless that stands for a component with no name. */
export function readMetadata(window: TextWindow, start: number, components: number): Metadata {
  const { size } = window.source;
  let componentNames: (string | undefined)[] | undefined;
  let at = lineAt(window, start).next;
  while (at < size) {
    const { text, next } = lineAt(window, at);
    if (text.trim() === '') break;
    if (!/^\s*(name|data)\s/i.test(text) && (startsKeywordLine(text) || STARTS_ARRAY_LINE.test(text)))
      return { span: { start, end: at }, componentNames, isEnded: false };
    at = next;
    if (!/^component_names/i.test(text)) continue;
    for (componentNames = []; componentNames.length < components && at < size;) {
      const line = lineAt(window, at);
      if (startsKeywordLine(line.text)) break;
      componentNames.push(unescapeText(line.text) || undefined);
      at = line.next;
    }
  }
  return { span: { start, end: at }, componentNames, isEnded: true };
}
