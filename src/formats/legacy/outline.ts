import { pointDimensions } from '../../data/extent';
import { plural } from '../../data/wording';
import { lengthOf } from '../../platform/byte-source';
import { arrayNode, type Fold, type OutlineNode } from '../document';
import { unescapeText } from './escapes';
import type { LegacyDocument } from './legacy-document';
import { endOf, integerOf, isOneOf, type Statement } from './scan/statement';
import { LIST_KEYWORDS, SECTION_KEYWORDS } from './vocabulary';

/** Shorter text outside arrays stays as it is written. */
const LONGEST_UNFOLDED_TEXT = 2000;

interface Branch extends OutlineNode {
  readonly span: { start: number; end: number };
  readonly children: OutlineNode[];
}

function detailOf({ keyword, fields, hasValues }: Statement): string {
  const count = integerOf(fields.count);
  if (count === undefined) return '';
  if (keyword === 'FIELD') return plural(count, 'array');
  if (keyword.endsWith('_DATA')) return plural(count, keyword.slice(0, -'_DATA'.length).toLowerCase());
  // From version 5 on, a list counts its offsets.
  return plural(hasValues ? count : Math.max(0, count - 1), 'cell');
}

function branch(kind: OutlineNode['kind'], name: string, detail: string, { span: { start, end } }: Statement): Branch {
  return { kind, name, detail, span: { start, end }, heading: { start, end }, children: [] };
}

function datasetDetail({ extent, points, kind }: LegacyDocument): string {
  return extent ? `${pointDimensions(extent).join(' × ')} points` : kind?.kind ? plural(points, 'point') : '';
}

export function outlineOf(document: LegacyDocument): OutlineNode[] {
  const arrays = new Map(document.arrays.map((array) => [array.statement, array]));
  const roots: OutlineNode[] = [];
  let [dataset, section, group]: (Branch | undefined)[] = [];
  for (const statement of document.statements) {
    const { keyword, fields, span } = statement;
    const name = unescapeText(fields.name?.text ?? '');
    const add = <N extends OutlineNode>(node: N): N => (
      ((group ?? section ?? dataset)?.children ?? roots).push(node),
      node
    );
    if (!isOneOf(statement, ['ARRAY', 'OFFSETS', 'CONNECTIVITY', 'UNKNOWN'])) group = undefined;
    if (keyword === 'DATASET' && roots.length === 0)
      dataset = add(branch('dataset', name || keyword, datasetDetail(document), statement));
    else if (isOneOf(statement, SECTION_KEYWORDS)) {
      section = undefined;
      section = add(branch('section', keyword, detailOf(statement), statement));
    } else if (keyword === 'FIELD' || isOneOf(statement, LIST_KEYWORDS))
      group = add(branch('section', `${keyword} ${name}`.trim(), detailOf(statement), statement));
    const array = arrays.get(statement);
    if (array) add(arrayNode(array, { start: span.start, end: endOf(statement) }));
    for (const open of [dataset, section, group]) if (open) open.span.end = endOf(statement);
  }
  return roots;
}

export function foldsOf({ statements, arrays, header }: LegacyDocument): Fold[] {
  const arrayOf = new Map(arrays.map((array) => [array.statement, array]));
  return statements.flatMap((statement): Fold[] => {
    const [{ body }, array] = [statement, arrayOf.get(statement)];
    if (array) return lengthOf(body) > 0 ? [{ span: body, array }] : [];
    return lengthOf(body) > (header.isBinary ? 0 : LONGEST_UNFOLDED_TEXT) ? [{ span: body }] : [];
  });
}
