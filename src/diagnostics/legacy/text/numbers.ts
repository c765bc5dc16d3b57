import { formatNumber, quoted } from '../../../data/wording';
import { replace } from '../../../formats/bytes/edits';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { isOneOf } from '../../../formats/legacy/scan/statement';
import { BinaryPayload } from '../../../formats/payloads/binary-payload';
import { statisticsOf } from '../../../formats/payloads/payload';
import { TextPayload } from '../../../formats/payloads/text-payload';
import { error, mergeAlike, type Finding } from '../../check';
import { expectedValues } from '../../sizes/evidence';
import { checkSpelling, type Spelt } from '../../text/spelling';
import { legacyDialect, rewriteValues } from '../dialect';
import { usableArrays, type LegacyExamination } from '../evidence';
import { endsWithinNumber } from '../framing/truncation';

export function checkNumbers(examination: LegacyExamination): Finding[] {
  const { document, task } = examination;
  const spelt = usableArrays(examination).flatMap((array): Spelt<LegacyArray>[] => {
    const { payload } = array;
    const isText = payload instanceof TextPayload && !endsWithinNumber(array, task);
    return isText ? [{ array, payload, expected: expectedValues(array) }] : [];
  });
  return checkSpelling(spelt, legacyDialect(document), task).map((finding) => {
    if (finding.repair?.edits.length !== 0) return finding;
    // A list of cells declares no type that could be widened.
    const message =
      'The list holds a number too large for its 32-bit integers. Check that there is a blank between its numbers.';
    return error('number-spelling', finding.span, message, { isFinal: true });
  });
}

/** Colours are fractions in text and bytes in binary, and programs write them the other way. */
export async function checkColours(examination: LegacyExamination): Promise<Finding[]> {
  const { task } = examination;
  const findings: Finding[] = [];
  for (const array of usableArrays(examination)) {
    const { payload, statement, name, declaration } = array;
    const count = expectedValues(array);
    if (!count || !isOneOf(statement, ['COLOR_SCALARS', 'LOOKUP_TABLE'])) continue;
    if (payload instanceof TextPayload) {
      const values = payload.read(0, count, task) as Float32Array;
      const { max } = await statisticsOf(payload, values.length, task);
      if (!(max > 1) || max > 255 || !values.every(Number.isInteger)) continue;
      const edits = await rewriteValues(array, (byte) => Number((byte / 255).toPrecision(6)), task);
      const message = `The colours of ${quoted(name)} go up to ${formatNumber(max)}, but in an ASCII file they run from 0 to 1. Divide them by 255.`;
      findings.push(
        error('value-type', declaration, message, { repair: { title: 'Divide the colours by 255', edits } }),
      );
    } else if (payload instanceof BinaryPayload && payload.bytes === 4 * count) {
      const values = (await payload.as('Float32').read(0, count, task)) as Float32Array;
      if (!values.every((value) => value === 0 || (value > 1e-9 && value <= 1))) continue;
      const edits = [
        replace(
          payload.span,
          Uint8Array.from(values, (fraction) => 255 * fraction + 0.5),
        ),
      ];
      const message = `The colours of ${quoted(name)} are floats, but in a BINARY file each is one byte from 0 to 255. Write them as unsigned char.`;
      findings.push(
        error('value-type', declaration, message, { repair: { title: 'Write the colours as bytes', edits } }),
      );
    }
  }
  return mergeAlike(findings);
}
