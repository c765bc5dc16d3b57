import type { Task } from '../../../data/task';
import { replace } from '../../../formats/bytes/edits';
import { readByteText } from '../../../formats/bytes/text';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { COMMENT, KEYWORD_LINE } from '../../../formats/legacy/scan/patterns';
import { lengthOf, spanAt } from '../../../platform/byte-source';
import { error, mergeAlike, type Finding } from '../../check';
import { expectedValues } from '../../sizes/evidence';
import { arrayOf, type LegacyExamination } from '../evidence';
import { removeText, shown } from '../lines';

const HASH_BEFORE_KEYWORD = new RegExp(`^# ?(?=${KEYWORD_LINE}|LOOKUP_TABLE )`);

/** Whether values follow a run of stray lines, and are not the rest of the array before it. */
async function hasOwnValues(document: LegacyDocument, index: number, task: Task): Promise<boolean> {
  const { statements } = document;
  let [first, last] = [index, index];
  while (statements[first - 1]?.keyword === 'UNKNOWN') first--;
  while (lengthOf(statements[last].body) === 0 && statements[last + 1]?.keyword === 'UNKNOWN') last++;
  if (lengthOf(statements[last].body) === 0) return false;
  const array = arrayOf(document, statements[first - 1]);
  return !array || (await array.payload.count(task)) >= (expectedValues(array) ?? 0);
}

/** Lines that are no part of the format. */
export async function checkStrayText({ document, blamed, task }: LegacyExamination): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [index, statement] of document.statements.entries()) {
    const { keyword, span, first, body } = statement;
    if (keyword !== 'UNKNOWN' || blamed.has(statement)) continue;
    const text = readByteText(document.source, span.start, Math.min(span.end, span.start + 200));
    const hash = HASH_BEFORE_KEYWORD.exec(text)?.[0];
    const edits = [removeText(document, span)];
    if (hash && (await hasOwnValues(document, index, task))) {
      const repair = { title: 'Remove the #', edits: [replace(spanAt(span.start, hash.length))] };
      const message = `${shown(text)} has a # before its keyword, as np.savetxt writes a header. Pass comments="".`;
      findings.push(error('keyword', span, message, { repair }));
    } else if (COMMENT.test(first.text)) {
      const message = `The format has no comments, so VTK stops at ${shown(text)}. Remove it, or put it in the title.`;
      findings.push(error('keyword', span, message, { repair: { title: 'Remove the comments', edits } }));
    } else if (lengthOf(body) > 0 && (await hasOwnValues(document, index, task))) {
      const message = `VTK does not know the keyword ${shown(first)}, and stops at it. Values follow a keyword such as POINTS, CELLS, SCALARS or VECTORS.`;
      return [error('keyword', span, message, { isFinal: true })];
    } else {
      const message = `${shown(text)} is neither a keyword nor a number, and VTK stops at it. Write nothing else to this file.`;
      findings.push(error('keyword', span, message, { repair: { title: 'Remove the text', edits } }));
    }
  }
  return mergeAlike(findings);
}
