import type { Task } from '../../data/task';
import { formatCount, listOf, plural, quoted } from '../../data/wording';
import { replace } from '../../formats/bytes/edits';
import { isSpace, lineEndOf, readByteText, skipSpace, trimSpan } from '../../formats/bytes/text';
import { endsData } from '../../formats/xml/appended';
import type { XmlArray } from '../../formats/xml/arrays';
import type { XmlDocument } from '../../formats/xml/xml-document';
import { lengthOf, readBytes, spanAt } from '../../platform/byte-source';
import { error, type Finding } from '../check';
import { expectedBytes, expectedValues } from '../sizes/evidence';
import type { XmlExamination } from './dialect';
import { isAtCut, isExact } from './framing/fit';
import { endTags } from './lines';
import { missingParts } from './structure';

const REWRITE = 'The program that wrote it stopped early or is still running, the disk was full, or a copy broke off.';

async function isCutShort(array: XmlArray, document: XmlDocument, task: Task): Promise<boolean> {
  const { source } = document;
  if (array.isAppended) return array.tuples !== 0 && (!document.storage.appended || isAtCut(array, document));
  if (!isAtCut(array, document)) return false;
  if (array.payload.encoding !== 'ascii') return !isExact(array, source);
  // A number at the very end may have lost digits.
  const isEnded = document.markup.cut !== undefined || isSpace(readBytes(source, source.size - 1)[0]);
  return !isEnded || (await array.payload.count(task)) < (expectedValues(array) ?? Infinity);
}

async function cutInData(document: XmlDocument, short: readonly XmlArray[], task: Task): Promise<Finding> {
  const [array, ...lost] = short.toSorted((a, b) => a.slot.start - b.slot.start);
  const isText = array.payload.encoding === 'ascii';
  const [held, needed] = isText
    ? [await array.payload.count(task), expectedValues(array)]
    : [array.payload.bytes!, array.frame?.announced ?? expectedBytes(array)];
  const unit = isText ? 'value' : 'byte';
  const place =
    held === 0
      ? `before the data of ${quoted(array.name)}`
      : `within ${quoted(array.name)}, after ${needed === undefined ? plural(held, unit) : `${formatCount(held)} of its ${plural(needed, unit)}`}`;
  const others =
    lost.length > 0
      ? `; ${listOf(lost.map(({ name }) => quoted(name)))} ${lost.length > 1 ? 'are' : 'is'} lost too`
      : '';
  return error('truncated', array.declaration, `The file ends ${place}${others}. ${REWRITE}`, {
    blames: [...short, document],
  });
}

/** Where the last appended array ends, if a closing tag or the end of the file follows it. */
function endOfAppended({ arrays, source, storage }: XmlDocument): number {
  const end = arrays.reduce(
    (last, { frame, isAppended }) => Math.max(last, isAppended ? (frame?.end ?? 0) : 0),
    storage.appended!.data.start,
  );
  return endsData(source, end) ? end : storage.appended!.data.end;
}

export async function checkTruncation({ document, blamed, task }: XmlExamination): Promise<Finding[]> {
  const { markup, storage, source } = document;
  if (markup.open.length === 0) return [];
  const short: XmlArray[] = [];
  for (const array of document.arrays)
    if (!blamed.has(array) && (await isCutShort(array, document, task))) short.push(array);
  if (short.length > 0) return [await cutInData(document, short, task)];

  const end = storage.appended
    ? endOfAppended(document)
    : trimSpan(source, { start: 0, end: markup.cut?.start ?? source.size }).end;
  if (storage.appended && /<\/VTKFile\s*>/.test(readByteText(source, end, end + 2048))) return [];
  const open = markup.open.map(({ tag }) => tag).reverse();
  const span = storage.appended ? open[0].span : (markup.cut ?? markup.tokens[markup.tokens.length - 1].span);
  // What a closed element lacks was not lost with the end of the file.
  const missing = missingParts(document)
    .filter(({ piece, section }) => !(section?.element ?? piece.element).nest.close)
    .map(({ name }) => `<${name}>`);
  const isInStartTag = markup.cut && !/^<(\/|$)/.test(readByteText(source, markup.cut.start, markup.cut.start + 2));
  if (missing.length > 0 || isInStartTag || document.pieces.length === 0) {
    const place =
      missing.length > 0
        ? `before ${listOf(missing)}`
        : isInStartTag
          ? 'within a tag or a comment'
          : 'before its first piece';
    return [error('truncated', span, `The file ends ${place}. ${REWRITE}`, { blames: [document] })];
  }
  const repair = {
    title: 'Add the closing tags',
    edits: [replace({ start: end, end: source.size }, endTags(source, open) + lineEndOf(source))],
  };
  const message = `The file ends without ${open.map(({ name }) => `</${name}>`).join('')}, though every array that it declares is whole. Write the closing tags, and close the file.`;
  return [error('truncated', span, message, { repair, severity: storage.appended ? 'warning' : 'error' })];
}

export function checkTrailingData({ document }: XmlExamination): Finding[] {
  const { markup, storage, source } = document;
  if (!storage.appended && markup.open.length > 0) return [];
  const from = storage.appended ? endOfAppended(document) : markup.end;
  const ending = (storage.appended ? /^[^]*?<\/VTKFile\s*>[ \t]*\r?\n?/ : /^[ \t]*\r?\n?/).exec(
    readByteText(source, from, from + 2048),
  );
  if (!ending) return [];
  const tail = { start: from + ending[0].length, end: source.size };
  const first = skipSpace(source, tail.start);
  const isComments =
    lengthOf(tail) < 1 << 20 &&
    readByteText(source, first, tail.end)
      .replace(/<!--[^]*?-->/g, '')
      .trim() === '';
  if (first === source.size || isComments) return [];
  const isSecondFile = /^<(\?xml|VTKFile)/.test(readByteText(source, first, first + 8));
  const cause = isSecondFile
    ? 'They are a second file: open the file for writing, not for appending.'
    : `They are likely left from an older, longer file: open it with status='replace', or truncate it.`;
  const repair = { title: 'Cut off what follows </VTKFile>', edits: [replace(tail)] };
  const message = `${plural(lengthOf(tail), 'byte follows', 'bytes follow')} </VTKFile>. ${cause}`;
  return [
    error('trailing-data', spanAt(first, Math.min(20, source.size - first)), message, {
      repair,
      severity: storage.appended ? 'warning' : 'error',
    }),
  ];
}
