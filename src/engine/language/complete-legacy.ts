import { readByteText } from '../../formats/bytes/text';
import * as words from '../../formats/legacy/vocabulary';
import type { ByteSource } from '../../platform/byte-source';
import type { Completion, Suggestion } from './results';

const SIGNATURE = '# vtk DataFile Version 3.0';
const HEAD_BYTES = 2048;
const LINE_REACH = 512;

const SHAPE_KEYWORDS = new Set(words.LEGACY_KINDS.flatMap(({ keywords }) => keywords));

const PLACEHOLDERS: Record<words.Field, string> = {
  name: 'name',
  count: 'count',
  size: 'size',
  components: '1',
  type: 'double',
  integer: '1',
  real: '0',
};

function values(labels: readonly string[]): Suggestion[] {
  return labels.map((label) => ({ kind: 'value', label }));
}

function snippetOf(keyword: words.Keyword): string {
  if (keyword === 'DATASET') return `DATASET \${1|${words.DATASET_TYPES.join(',')}|}`;
  const fields = words.SYNTAX[keyword].map((field, i) => ` \${${i + 1}:${PLACEHOLDERS[field]}}`);
  return keyword + fields.join('') + (keyword === 'SCALARS' ? ' ${3:1}\nLOOKUP_TABLE default' : '');
}

/** Leaves out the keywords that give another kind of dataset its shape. */
function keywords(head: string): Suggestion[] {
  const kind = words.kindOf(/^\s*DATASET\s+(\w+)/im.exec(head)?.[1] ?? '');
  const suits = (keyword: words.Keyword): boolean =>
    kind
      ? keyword !== 'DATASET' && (!SHAPE_KEYWORDS.has(keyword) || kind.keywords.includes(keyword))
      : keyword === 'DATASET' || keyword === 'FIELD';
  return words.KEYWORDS.filter(suits).map((label) => ({ kind: 'element', label, snippet: snippetOf(label) }));
}

function afterKeyword([first, ...given]: readonly string[]): Suggestion[] {
  const keyword = words.keywordOf(first);
  if (keyword === 'DATASET') return values(given.length === 0 ? words.DATASET_TYPES : []);
  if (keyword === 'LOOKUP_TABLE') return values(given.length === 0 ? ['default'] : []);
  if (!keyword && !/^[a-z_]/i.test(first)) return [];
  const field = keyword ? words.SYNTAX[keyword].at(given.length) : words.FIELD_ARRAY_SYNTAX.at(given.length + 1);
  return values(field === 'type' ? words.TYPE_NAMES : []);
}

export function completeLegacy(source: ByteSource, cursor: number): Completion {
  const head = readByteText(source, 0, Math.min(cursor, HEAD_BYTES));
  const line = /[^\r\n]*$/.exec(readByteText(source, Math.max(0, cursor - LINE_REACH), cursor))![0];
  const word = /\S*$/.exec(line)![0];
  const earlierLines = cursor > HEAD_BYTES ? Infinity : head.split(/\r\n?|\n/).length - 1;
  if (earlierLines === 0) return { typed: line.replace(/^\xef\xbb\xbf/, '').length, suggestions: values([SIGNATURE]) };
  const offer = (suggestions: Suggestion[]): Completion => ({ typed: word.length, suggestions });
  if (earlierLines === 1 || /^[-+.\d]/.test(word)) return offer([]);
  const earlierWords = line.slice(0, line.length - word.length).match(/\S+/g) ?? [];
  if (earlierLines === 2) return offer(values(earlierWords.length === 0 ? ['ASCII', 'BINARY'] : []));
  return offer(earlierWords.length === 0 ? keywords(head) : afterKeyword(earlierWords));
}
