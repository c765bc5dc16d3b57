import { bytesPerValue, isNumericType, isRealType, type ValueType } from '../../../data/value-types';
import { plural } from '../../../data/wording';
import { insertAt, replace } from '../../../formats/bytes/edits';
import { fromByteText } from '../../../formats/bytes/text';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { syntaxOf } from '../../../formats/legacy/scan/heading';
import { integerOf, type Statement } from '../../../formats/legacy/scan/statement';
import { nameOfType, TYPE_NAMES, typeOf } from '../../../formats/legacy/vocabulary';
import { lengthOf } from '../../../platform/byte-source';
import { error, mergeAlike, type Finding } from '../../check';
import { nearestName } from '../../../data/nearest-name';
import { expectedValues } from '../../sizes/evidence';
import { typeMeantBy } from '../../text/type-names';
import { arrayOf, isMisfit, type LegacyExamination } from '../evidence';
import { labelOf, removeWords, shown } from '../lines';

const DIGITS = /^\d+$/;

function wordOrder({ source }: LegacyDocument, statement: Statement): Finding | undefined {
  const { keyword, fields, surplus, first, span } = statement;
  const glued =
    fields.count?.start === first.end ? fields.count : statement.numbers.find(({ start }) => start === first.end);
  if (glued && /^[-\d]/.test(glued.text)) {
    const repair = { title: 'Put a blank after the keyword', edits: [insertAt(first.end, ' ')] };
    const message = `${keyword} runs into its number, which VTK then takes for part of the keyword. Write a blank between them; in Fortran, use (A,1X,I0).`;
    return error('keyword', span, message, { repair });
  }
  const [wanted] = syntaxOf(keyword);
  const [late] = surplus;
  if (!fields.type || !late || fields[wanted] || DIGITS.test(late.text) !== (wanted === 'count')) return undefined;
  const edits = [insertAt(fields.type.start, late, ' '), ...removeWords([late], source)];
  const message = `${keyword} gives its type before its ${wanted}. Write the ${wanted} first.`;
  return error('keyword', span, message, { repair: { title: 'Put the words in order', edits } });
}

function nameFault(document: LegacyDocument, statement: Statement): Finding | undefined {
  const { keyword, first, fields, span } = statement;
  const { name } = fields;
  if (syntaxOf(keyword)[0] !== 'name' || keyword === 'DATASET') return undefined;
  if (!name) {
    const given = keyword === 'FIELD' ? 'FieldData' : `array${document.statements.indexOf(statement)}`;
    const edit = keyword === 'ARRAY' ? insertAt(span.start, `${given} `) : insertAt(first.end, ` ${given}`);
    const message = `${labelOf(statement)} has no name, so VTK takes the next word for one. Give it a name.`;
    return error('array-name', span, message, { repair: { title: 'Give it a name', edits: [edit] } });
  }
  if (!/\s/.test(name.text)) return undefined;
  const escaped = name.text
    .replace(/^(["'])(.*)\1$/, '$2')
    .trim()
    .replace(/%(?![\da-f]{2})/gi, '%25')
    .replace(/[ \t]/g, '%20');
  const repair = { title: 'Write the blanks as %20', edits: [replace(name, fromByteText(escaped))] };
  const message = `The name ${shown(name.text.replace(/^"(.*)"$/, '$1'))} has a blank, but a name ends at the first, with or without quotes. Write ${shown(escaped)}, which VTK shows with the blank.`;
  return error('array-name', name, message, { repair });
}

/** The type of this family whose width fills the bytes that are there. */
function withWidthOf(array: LegacyArray, type: ValueType): ValueType | undefined {
  const width = lengthOf(array.statement.body) / (expectedValues(array) ?? NaN);
  if (!isNumericType(type) || width === bytesPerValue(type)) return type;
  if (!(isRealType(type) ? [4, 8] : [1, 2, 4, 8]).includes(width)) return undefined;
  return type.replace(/\d+$/, `${8 * width}`) as ValueType;
}

function typeFault(document: LegacyDocument, statement: Statement): Finding | undefined {
  const { keyword, fields, span } = statement;
  const array = arrayOf(document, statement);
  if (!array || !syntaxOf(keyword).includes('type')) return undefined;
  const { isBinary } = document.header;
  const written = fields.type;
  const read = written && !/\s/.test(written.text) ? typeOf(written.text) : undefined;
  const named = written && (typeMeantBy(written.text) ?? typeOf(nearestName(written.text, TYPE_NAMES) ?? ''));
  if (read) {
    // VTK knows a type by its first letters, so it reads "float64" as float.
    const isMisread =
      isBinary &&
      !TYPE_NAMES.includes(written?.text ?? '') &&
      named &&
      named !== read &&
      isMisfit(array) &&
      withWidthOf(array, named) === named;
    if (!written || !isMisread) return undefined;
    const repair = { title: 'Correct the type', edits: [replace(written, nameOfType(named))] };
    const message = `VTK reads the type ${shown(written)} as ${nameOfType(read)}, with ${plural(bytesPerValue(read), 'byte')} for each value. Write ${nameOfType(named)}.`;
    return error('type-name', written, message, { repair });
  }
  const guess = named ?? (array.role === 'topology' ? 'Int32' : 'Float64');
  const meant = isBinary ? (withWidthOf(array, guess) ?? named) : guess;
  const cause = written ? `VTK does not know the type ${shown(written)}` : `${labelOf(statement)} has no type`;
  if (!meant) {
    const message = `${cause}. Write one such as float, double or int.`;
    return error('type-name', written ?? span, message, { blames: [statement] });
  }
  const name = nameOfType(meant);
  const before = keyword === 'SCALARS' ? (fields.name ?? statement.first) : span;
  const edit = written ? replace(written, name) : insertAt(before.end, ` ${name}`);
  const doubt = isBinary && !named ? ', or the integer type of that size' : '';
  const repair = { title: written ? 'Correct the type' : 'Add the type', edits: [edit] };
  return error('type-name', written ?? span, `${cause}. Write ${name}${doubt}.`, { repair });
}

function spareWords({ source }: LegacyDocument, statement: Statement): Finding | undefined {
  const { surplus } = statement;
  if (surplus.length === 0) return undefined;
  const message = `The line of ${labelOf(statement)} has no place for ${shown(surplus[0])}. Remove it.`;
  const repair = { title: 'Remove the spare word', edits: removeWords(surplus, source) };
  return error('keyword', surplus[0], message, { repair });
}

function noComponents(statement: Statement): Finding | undefined {
  const { components } = statement.fields;
  if (!components || integerOf(components) !== 0 || statement.tuples === 0) return undefined;
  const repair = { title: 'Declare 1 component', edits: [replace(components, '1')], absorbs: ['components'] };
  const message = `${labelOf(statement)} is declared with 0 components. Give the number of values in each tuple, 1 or more.`;
  return error('components', statement.span, message, { repair });
}

/** The words of a heading, but for its numbers. */
export function checkHeadings({ document, blamed }: LegacyExamination): Finding[] {
  const statements = document.statements.filter(
    (each) => !blamed.has(each) && each.keyword !== 'UNKNOWN' && each.first.text !== 'NULL_ARRAY',
  );
  return mergeAlike(
    statements.flatMap(
      (each) =>
        wordOrder(document, each) ??
        nameFault(document, each) ??
        typeFault(document, each) ??
        spareWords(document, each) ??
        noComponents(each) ??
        [],
    ),
  );
}
