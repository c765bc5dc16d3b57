import type { Task } from '../../data/task';
import { isRealType, type ValueType } from '../../data/value-types';
import { formatNumber, plural, quoted } from '../../data/wording';
import { replace } from '../../formats/bytes/edits';
import { mappedSource } from '../../formats/bytes/mapped-source';
import { decodeByteText, fromByteText, readByteText, toByteText } from '../../formats/bytes/text';
import { afterLastSpace, limitsOf, TextPayload } from '../../formats/payloads/text-payload';
import type { StoredArray } from '../../formats/stored-array';
import { lengthOf, spanAt, type ByteSource, type Span } from '../../platform/byte-source';
import { andMore, error, groupBy, mergeForArrays, type Finding } from '../check';
import type { Dialect } from '../dialect';
import { splitColumns } from './columns';
import { readingsFor, respell, type Misspelling } from './respell';

/** An array in text, with the number of values that it should hold if that is known. */
export interface Spelt<A extends StoredArray> {
  readonly array: A;
  readonly payload: TextPayload;
  readonly expected?: number;
  /** The number that the arrays beside it suggest. */
  readonly shown?: number;
}

interface Attempt {
  readonly text: ByteSource;
  readonly first?: { readonly rule: Misspelling; readonly span: Span; readonly word: string };
  readonly count: number;
}

const LONGEST_SPLIT_TEXT = 1 << 27;
const LONGEST_ID = 19;

function attempt(
  { source, span, type }: TextPayload,
  rules: readonly Misspelling[],
  expected: number | undefined,
  task: Task,
): Attempt {
  let first: Attempt['first'];
  const transform = (chunk: Uint8Array, position: number): Uint8Array => {
    const { text, first: found } = respell(toByteText(chunk), rules, expected);
    if (found) first ??= { ...found, span: spanAt(position + found.index, found.word.length) };
    return fromByteText(text);
  };
  const text = mappedSource(source, span, transform, afterLastSpace);
  return { text, first, count: first ? new TextPayload(text, spanAt(0, text.size), type).count(task) : NaN };
}

function misspelling({ array, payload, expected }: Spelt<StoredArray>, task: Task): Finding | undefined {
  const { bad, glued, nonFinite } = payload.oddities(task);
  const hasLongSpelling = [...nonFinite.keys()].some((spelling) => /infinity/i.test(spelling));
  if (!bad && !hasLongSpelling && (!glued || payload.count(task) === expected)) return undefined;
  const { source, span } = payload;
  const sample = readByteText(source, span.start, Math.min(span.end, span.start + 65536));
  let chosen: Attempt | undefined;
  for (const rules of readingsFor(isRealType(payload.type), sample)) {
    const tried = attempt(payload, rules, expected, task);
    if (!chosen || tried.count === expected) chosen = tried;
    if (tried.count === expected || expected === undefined) break;
  }
  if (!chosen?.first) return undefined;
  const { rule, word } = chosen.first;
  // VTK stops at a fault in the last number, which does no harm if that number is whole by then.
  const isHarmless =
    bad?.count === 1 &&
    bad.first.end === span.end &&
    payload.count(task) === expected &&
    /^[+-]?\d+(\.0*|(\.\d*)?[,;])$/.test(word);
  const message = `${quoted(decodeByteText(word))} in ${quoted(array.name)} ${rule.cause}. ${rule.remedy}.`;
  const repair = { title: rule.title, edits: [replace(span, chosen.text)] };
  const code = word.includes('\0') ? 'text-encoding' : 'number-spelling';
  return error(code, chosen.first.span, message, { repair, severity: isHarmless ? 'warning' : 'error' });
}

function runTogether(
  { array, payload }: Spelt<StoredArray>,
  expected: number | undefined,
  task: Task,
): Finding | undefined {
  const { source, span, type } = payload;
  if (isRealType(type) || !expected || payload.count(task) >= expected || lengthOf(span) > LONGEST_SPLIT_TEXT)
    return undefined;
  const text = readByteText(source, span.start, span.end);
  const split = splitColumns(text, expected);
  const long = split && new RegExp(`\\d{${split.width + 1},}`).exec(text);
  if (!split || !long) return undefined;
  const message = `${quoted(long[0])} in ${quoted(array.name)} is several numbers that filled their fields of ${split.width} characters and ran together. Put a blank between them, as in (*(1X,I0)).`;
  const repair = { title: 'Separate the numbers', edits: [replace(span, fromByteText(split.text))] };
  return error('number-spelling', spanAt(span.start + long.index, long[0].length), message, { repair });
}

function notNumbers<A extends StoredArray>(
  { array, payload }: Spelt<A>,
  dialect: Dialect<A>,
  task: Task,
): Finding | undefined {
  const { bad } = payload.oddities(task);
  if (!bad) return undefined;
  const word = decodeByteText(
    readByteText(payload.source, bad.first.start, Math.min(bad.first.end, bad.first.start + 60)),
  );
  const token = `${quoted(word)}${andMore(bad.count)} in ${quoted(array.name)}`;
  const blames = [array];
  if (word.includes('**') || word === '*') {
    const message = `${token} is what Fortran prints for a number that is too wide for its field, so the value is lost. Write with a wider format, such as ES24.16E3 or I0.`;
    return error('field-overflow', bad.first, message, { blames });
  }
  if (word === '...') {
    return error(
      'number-spelling',
      bad.first,
      `${token} is where NumPy left values out of a long array. Write the values themselves, not the array's printed form.`,
      { blames },
    );
  }
  const asReals = new TextPayload(payload.source, payload.span, 'Float64');
  if (isRealType(payload.type) || array.role === 'topology' || asReals.oddities(task).bad) {
    const wanted = isRealType(payload.type) ? 'a number' : 'an integer';
    return error(
      'number-spelling',
      bad.first,
      `${token} is not ${wanted}, and VTK stops reading at it. Write only numbers here.`,
      { blames },
    );
  }
  const [declared, real] = [dialect.typeName(payload.type), dialect.typeName('Float64')];
  const message = `${quoted(array.name)} is declared ${declared}, but holds real numbers such as ${word}. Declare it ${real}.`;
  return error('value-type', array.declaration, message, {
    repair: { title: `Declare it ${real}`, edits: dialect.setType(array, 'Float64') },
  });
}

/** Digits with nothing between them, which cannot be cut apart with certainty. */
function unseparated({ array, payload, expected }: Spelt<StoredArray>, task: Task): Finding | undefined {
  const { source, span } = payload;
  const isTooLongForAnId = array.role === 'topology' && lengthOf(span) > LONGEST_ID;
  if (!isTooLongForAnId && !(expected && expected > 2 && payload.count(task) < expected && lengthOf(span) >= expected))
    return undefined;
  const text = readByteText(source, span.start, Math.min(span.end, span.start + 4096));
  if (!/^[\d-]+$/.test(text)) return undefined;
  const message = `${quoted(array.name)} has no white space between its ${expected ? plural(expected, 'number') : 'numbers'}, so VTK reads them as one. Write a blank after each.`;
  return error('number-spelling', spanAt(span.start, Math.min(text.length, 60)), message, { blames: [array] });
}

function tooNarrow<A extends StoredArray>(
  { array, payload, expected }: Spelt<A>,
  dialect: Dialect<A>,
  task: Task,
): Finding | undefined {
  const found = payload.oddities(task).outOfRange;
  // Where values are missing, a long number is more likely several that ran together.
  if (!found || payload.type === 'String' || payload.count(task) < (expected ?? 0)) return undefined;
  const fits = (type: ValueType): boolean => found.min >= limitsOf(type)[0] && found.max <= limitsOf(type)[1];
  const integers: ValueType[] = isRealType(payload.type)
    ? []
    : payload.type === 'UInt32' || payload.type === 'UInt64'
      ? ['Int64']
      : ['Int32', 'Int64'];
  const wider = integers.find(fits) ?? (array.role === 'topology' ? undefined : 'Float64');
  if (!wider) {
    const message = `${quoted(array.name)} holds ${formatNumber(found.value, 9)}, which is too large for any list of cells. Check that there is a blank between its numbers.`;
    return error('number-spelling', array.declaration, message, { blames: [array] });
  }
  const [declared, name] = [dialect.typeName(payload.type), dialect.typeName(wider)];
  const message = `${quoted(array.name)} is declared ${declared}, which cannot hold ${formatNumber(found.value, 9)}${found.count > 1 ? ` and ${plural(found.count - 1, 'more value')}` : ''}. Declare it ${name}.`;
  return error('value-type', array.declaration, message, {
    repair: { title: `Declare it ${name}`, edits: dialect.setType(array, wider) },
  });
}

/** Numbers in text that VTK does not read, or reads as other numbers. */
export function checkSpelling<A extends StoredArray>(
  all: readonly Spelt<A>[],
  dialect: Dialect<A>,
  task: Task,
): Finding[] {
  const found = all.flatMap((spelt) => {
    const finding =
      misspelling(spelt, task) ??
      notNumbers(spelt, dialect, task) ??
      runTogether(spelt, spelt.expected, task) ??
      runTogether(spelt, spelt.shown, task) ??
      unseparated(spelt, task) ??
      tooNarrow(spelt, dialect, task);
    return finding ? [{ finding, array: spelt.array }] : [];
  });
  const groups = groupBy(found, ({ finding }) => `${finding.code} ${finding.repair?.title}`);
  return groups.map(mergeForArrays);
}
