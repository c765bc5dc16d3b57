import { DEEPEST_NESTING } from '../../../data/limits';
import { formatCount } from '../../../data/wording';
import type { ByteSource, Span } from '../../../platform/byte-source';
import { trimSpan } from '../../bytes/text';
import { TextWindow } from '../../bytes/text-window';

export interface Tag {
  /** Comments, declarations and CDATA sections are asides. */
  readonly kind: 'open' | 'close' | 'empty' | 'aside';
  readonly name: string;
  readonly span: Span;
  /** One character for each byte. An aside has only its first ones. */
  readonly text: string;
}

/** What lies between tags, without the white space around it. It is never read here. */
export interface TextRun {
  readonly kind: 'text';
  readonly span: Span;
}

export type Token = Tag | TextRun;

export interface Scan {
  readonly tokens: readonly Token[];
  /** Where the scan stopped: after the root, after the tag that opens appended data, or at the end of the file. */
  readonly end: number;
  /** Markup that the file ends in the middle of. */
  readonly cut?: Span;
  /** A clause that says why the markup was refused, if it was. */
  readonly failure?: string;
}

const NAME = '[A-Za-z_][\\w:.-]*';
const WHOLE_TAG = new RegExp(`^</?${NAME}(?:\\s*${NAME}\\s*=\\s*(?:"[^"]*"|'[^']*'))*\\s*/?>`);
const SOUND_START = new RegExp(
  `^<\\s*/?\\s*${NAME}(?:\\s*${NAME}\\s*=\\s*(?:"[^"<>\\n]*"|'[^'<>\\n]*'))*(?:[ \\t]*/)?`,
);
const TAG_NAME = new RegExp(`^<\\s*(/?)\\s*(${NAME})`);
/** Among values, a `<` may be a byte of data that was written raw. */
const MARKUP_AMONG_VALUES = /^<(?:!--|!\[CDATA\[|\/?\s*[A-Za-z]{4,}[\s/>]|\/?[A-Za-z]*$)/;
const ASIDES = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '>'],
];
const [USUAL_TAG, LONGEST_TAG] = [1 << 11, 1 << 22];
/** Tags with no partner are repaired up to this number, which is also that of the attributes in one. */
const MOST_UNPAIRED = 20_000;

export function isArrayTag(name: string): boolean {
  return name === 'DataArray' || name === 'Array';
}

function asideEnd(window: TextWindow, start: number, head: string): number {
  const isDoctypeWithSubset = /^<![^[>-]+\[/.test(head);
  const ending = ASIDES.find(([opening]) => head.startsWith(opening))?.[1] ?? (isDoctypeWithSubset ? ']>' : '>');
  const found = window.indexOf(ending, start + 2);
  return found < 0 ? -1 : found + ending.length;
}

/** The text of a tag that breaks the rules, as far as its author seems to have meant it to reach. */
function brokenTag(text: string, isAtEnd: boolean): string | undefined {
  const sound = SOUND_START.exec(text)?.[0] ?? '';
  const rest = /^[^<>]*>?/.exec(text.slice(sound.length))![0];
  if (rest.endsWith('>') && (rest.includes('=') || !rest.trim().includes('\n'))) return sound + rest;
  return isAtEnd && !/[<>]/.test(text.slice(sound.length)) ? undefined : sound;
}

/** The tag at a `<`; `cut` if the file ends in it, and nothing if it is no tag. */
function readTag(window: TextWindow, start: number): Tag | 'cut' | undefined {
  let head = window.slice(start, USUAL_TAG);
  if (/^<[!?]/.test(head)) {
    const end = asideEnd(window, start, head);
    return end < 0 ? 'cut' : { kind: 'aside', name: '', span: { start, end }, text: head.slice(0, end - start) };
  }
  const [, slash, name] = TAG_NAME.exec(head) ?? [];
  if (!name) return /^<\/?$/.test(head) ? 'cut' : undefined;
  if (!head.includes('<', 1) && !WHOLE_TAG.test(head)) head = window.slice(start, LONGEST_TAG);
  const text = WHOLE_TAG.exec(head)?.[0] ?? brokenTag(head, start + head.length === window.source.size);
  if (!text) return 'cut';
  const kind = slash ? 'close' : /\/\s*>?$/.test(text) ? 'empty' : 'open';
  return { kind, name, text, span: { start, end: start + text.length } };
}

function excessAt({ text }: Tag, depth: number): string | undefined {
  if (depth > MOST_UNPAIRED) return `elements are nested more than ${DEEPEST_NESTING} deep`;
  if (depth < -MOST_UNPAIRED) return `more than ${formatCount(MOST_UNPAIRED)} end tags close nothing`;
  const isCrowded = text.length > MOST_UNPAIRED && text.split('=').length > MOST_UNPAIRED;
  return isCrowded ? `a tag has more than ${formatCount(MOST_UNPAIRED)} attributes` : undefined;
}

/** Finds the tags of a VTK XML file and steps over the values between them. */
export function scanMarkup(source: ByteSource): Scan {
  const window = new TextWindow(source);
  const tokens: Token[] = [];
  let textStart = window.slice(0, 3) === '\xef\xbb\xbf' ? 3 : 0;
  let isAmongValues = false;
  let depth = 0;
  const endText = (end: number): void => {
    if (end - textStart < USUAL_TAG && /^[ \t\r\n]*$/.test(window.slice(textStart, end - textStart))) return;
    const span = trimSpan(source, { start: textStart, end });
    if (span.end > span.start) tokens.push({ kind: 'text', span });
  };
  for (let at = window.indexOf('<', textStart); at >= 0; at = window.indexOf('<', Math.max(at + 1, textStart))) {
    const tag: ReturnType<typeof readTag> =
      isAmongValues && !MARKUP_AMONG_VALUES.test(window.slice(at, 64)) ? undefined : readTag(window, at);
    if (!tag) continue;
    endText(at);
    if (tag === 'cut') return { tokens, end: source.size, cut: { start: at, end: source.size } };
    depth += Number(tag.kind === 'open') - Number(tag.kind === 'close');
    const failure = excessAt(tag, depth);
    if (failure) return { tokens, end: source.size, failure };
    tokens.push(tag);
    textStart = tag.span.end;
    if (tag.kind !== 'aside') isAmongValues = tag.kind === 'open' && isArrayTag(tag.name);
    const isLast = tag.kind === 'open' ? tag.name === 'AppendedData' : tag.name === 'VTKFile';
    if (isLast) return { tokens, end: textStart };
  }
  endText(source.size);
  return { tokens, end: source.size };
}
