import { quoted } from '../../../data/wording';
import { decodeByteText } from '../../bytes/text';

/** A tag as XML needs it, and what was wrong if that is not how it was written. */
export interface TidyTag {
  readonly text: string;
  readonly complaint?: string;
}

const ATTRIBUTE = /(\s*)([A-Za-z_][\w:.-]*)(\s*=\s*)("[^"]*"|'[^']*')/g;
const WELL_QUOTED = new RegExp(`^</?[\\w:.-]+(?:${ATTRIBUTE.source})*\\s*/?>$`);
const LOOSE_ATTRIBUTE = /([A-Za-z_][\w:.-]*\s*=\s*)(.*?)(?=[\s,;]+[A-Za-z_][\w:.-]*\s*=|\s*\/?>$)/gs;
const CURLY_QUOTE = /\xe2\x80[\x98\x99\x9c\x9d]|(?<![\x80-\xff])[\x91-\x94]/g;
const BARE_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g;
// eslint-disable-next-line no-control-regex
const CONTROL_BYTES = /[\0-\x08\x0b\x0c\x0e-\x1f]/g;

function requote(value: string): string {
  if (/^("[^"]*"|'[^']*')$/.test(value)) return value;
  return `"${value.replace(/^\\?["']|\\?["']$/g, '').replaceAll('"', '&quot;')}"`;
}

function withoutRepeats(text: string): string {
  const seen = new Set<string>();
  return text.replace(ATTRIBUTE, (all, _, name: string) => (seen.has(name) ? '' : (seen.add(name), all)));
}

function valueWith(text: string, pattern: RegExp): string {
  const value = [...text.matchAll(ATTRIBUTE)].find((match) => match[4].search(pattern) >= 0)?.[4] ?? '""';
  return quoted(decodeByteText(value.slice(1, -1)));
}

function inValues(text: string, pattern: RegExp, replacement: string): string {
  return text.replace(
    ATTRIBUTE,
    (all, _, __, ___, value: string) => all.slice(0, -value.length) + value.replace(pattern, replacement),
  );
}

function ifBadlyQuoted(tidy: (text: string) => string): (text: string) => string {
  return (text) => (WELL_QUOTED.test(text) ? text : tidy(text));
}

interface Rule {
  readonly tidy: (text: string) => string;
  /** Completes "The tag <name> ...". */
  readonly complaint: string | ((text: string) => string);
}

const RULES: readonly Rule[] = [
  {
    tidy: (text) => text.replace(CONTROL_BYTES, ''),
    complaint: 'holds NUL or other control bytes, such as a string of fixed length is padded with. Trim the string',
  },
  { tidy: (text) => (text.endsWith('>') ? text : `${text}>`), complaint: 'does not end with ">". Add it' },
  {
    tidy: ifBadlyQuoted((text) => text.replace(/^<\s*(\/?)\s*/, '<$1').replace(/\/\s+>$/, '/>')),
    complaint: 'has a blank beside "<" or "/". Remove it',
  },
  {
    tidy: ifBadlyQuoted((text) => text.replace(CURLY_QUOTE, '"')),
    complaint: 'has curly quotation marks. Use straight ones',
  },
  {
    tidy: ifBadlyQuoted((text) => text.replace(/(["'])\s*[,;](?=\s*[\w:.-]+\s*=)/g, '$1')),
    complaint: 'has punctuation between its attributes. Separate them with blanks only',
  },
  {
    tidy: ifBadlyQuoted((text) =>
      text.replace(LOOSE_ATTRIBUTE, (_, name: string, value: string) => name + requote(value)),
    ),
    complaint:
      'has a value that is not in one pair of quotation marks. Quote each value, and write a " within it as &quot;',
  },
  {
    tidy: (text) => text.replace(ATTRIBUTE, (all, space: string) => (space ? all : ` ${all}`)),
    complaint: 'has no blank between two attributes. Add one',
  },
  { tidy: withoutRepeats, complaint: 'gives an attribute twice. Remove the second' },
  {
    tidy: (text) => inValues(text, BARE_AMPERSAND, '&amp;'),
    complaint: (text) => `has a bare "&" in ${valueWith(text, BARE_AMPERSAND)}. Write it as &amp;`,
  },
  {
    tidy: (text) => inValues(text, /</g, '&lt;'),
    complaint: (text) => `has a "<" in ${valueWith(text, /</)}. Write it as &lt;`,
  },
];

const PLAIN_TAG = /^<(?:\/[A-Za-z]+|[A-Za-z]+(?: +[A-Za-z]\w*="[\w .,:/+-]*")* *\/?)>$/;
const REPEATED_NAME = / (\w+)=.* \1=/;
const LONGEST_PLAIN_TAG = 400;

/** Whether a tag is as most programs write it, which needs no closer look. */
export function isPlainTag(text: string): boolean {
  return text.length <= LONGEST_PLAIN_TAG && PLAIN_TAG.test(text) && !REPEATED_NAME.test(text);
}

/** Takes and gives text with one character for each byte. */
export function tidyTag(written: string): TidyTag {
  if (isPlainTag(written)) return { text: written };
  let text = written;
  let complaint: string | undefined;
  for (const rule of RULES) {
    const tidied = rule.tidy(text);
    if (tidied !== text) complaint ??= typeof rule.complaint === 'string' ? rule.complaint : rule.complaint(text);
    text = tidied;
  }
  return { text, complaint };
}

export function isWellFormed(tag: string): boolean {
  return WELL_QUOTED.test(tag);
}

/** Where an attribute lies in the text of a tag: from the blank before it, its name, and its value within the quotes. */
export function findAttribute(
  tag: string,
  name: string,
): { space: number; name: number; value: number; end: number } | undefined {
  const match = [...tag.matchAll(ATTRIBUTE)].find((candidate) => candidate[2] === name);
  if (!match) return undefined;
  const end = match.index + match[0].length;
  return { space: match.index, name: match.index + match[1].length, value: end - match[4].length + 1, end };
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Only XML's own entities are expanded, never those that a DOCTYPE defines. */
export function unescapeValue(value: string): string {
  if (/^[ -%'-~]*$/.test(value)) return value;
  return decodeByteText(value)
    .replace(/\r\n|[\t\r\n]/g, ' ')
    .replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (all, name?: string, code?: string) => {
      if (name) return ENTITIES[name];
      return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : all;
    });
}

export function escapeValue(value: string): string {
  const names = Object.keys(ENTITIES);
  return value
    .replace(/[&<>"]/g, (character) => `&${names.find((name) => ENTITIES[name] === character)};`)
    .replace(/[\t\r\n]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(CONTROL_BYTES, '');
}

export type AttributeValues = Readonly<Record<string, string | number | undefined>>;

/** Each that has a value, after a blank. */
export function attributesText(attributes: AttributeValues = {}): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => ` ${name}="${escapeValue(String(value))}"`).join('');
}
