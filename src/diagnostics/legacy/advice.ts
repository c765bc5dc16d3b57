import { cellDimensions, pointDimensions } from '../../data/extent';
import { bytesPerValue } from '../../data/value-types';
import { quoted } from '../../data/wording';
import { replace } from '../../formats/bytes/edits';
import type { LegacyArray } from '../../formats/legacy/arrays';
import { nameOfType, typeNameOf } from '../../formats/legacy/vocabulary';
import { TextPayload } from '../../formats/payloads/text-payload';
import { groupBy, hint, mergeAlike, warning, type Finding } from '../check';
import { typeMeantBy } from '../text/type-names';
import { checkAxisOrder } from '../values/axis-order';
import { checkNonFinite } from '../values/value-checks';
import { tuplesWanted, usableArrays, type LegacyExamination } from './evidence';
import { shown } from './lines';

export async function checkValues(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const { extent } = document;
  const arrays = usableArrays(examination);
  const whole = arrays.filter((array) => array.tuples === tuplesWanted(document, array));
  const order = extent
    ? await checkAxisOrder(whole, ({ role }) => (role === 'cell' ? cellDimensions : pointDimensions)(extent), task)
    : [];
  return [...(await checkNonFinite(arrays, task)), ...order];
}

export function checkRepeatedNames(examination: LegacyExamination): Finding[] {
  const named = usableArrays(examination).filter(
    ({ statement }) => statement.fields.name && statement.keyword !== 'LOOKUP_TABLE',
  );
  const repeats = groupBy(named, ({ role, name }) => `${role} ${name}`).flatMap((group) => group.slice(1));
  return mergeAlike(
    repeats.map(({ name, declaration }) =>
      warning(
        'array-name',
        declaration,
        `Another array in this section is named ${quoted(name)}, and VTK keeps only one. Give each its own name.`,
      ),
    ),
  );
}

function typeAdvice({ statement, type, name }: LegacyArray, isBinary: boolean): Finding[] {
  const word = statement.fields.type;
  if (!word || !type) return [];
  const meant = typeMeantBy(word.text);
  if (isBinary && /long$/.test(typeNameOf(word.text)!)) {
    const message = `${quoted(name)} is ${shown(word)}, which VTK reads with 8 bytes on Linux and macOS but with 4 on Windows. Write ${nameOfType(type)}.`;
    return [
      hint('portability', word, message, {
        repair: { title: 'Name the width of the type', edits: [replace(word, nameOfType(type))] },
      }),
    ];
  }
  if (
    isBinary ||
    !meant ||
    typeNameOf(word.text)!.length === word.text.length ||
    bytesPerValue(meant) <= bytesPerValue(type)
  )
    return [];
  const message = `VTK reads the type ${shown(word)} as ${nameOfType(type)}, which holds fewer digits. Write ${nameOfType(meant)}.`;
  return [hint('type-name', word, message)];
}

/** What one version of VTK reads, and another does not. */
export function checkPortability(examination: LegacyExamination): Finding[] {
  const { document, task } = examination;
  const arrays = usableArrays(examination);
  const findings = arrays.flatMap((array) => typeAdvice(array, document.header.isBinary));
  for (const { payload, name } of arrays) {
    const [sighting] = payload instanceof TextPayload ? payload.oddities(task).nonFinite : [];
    if (!sighting) continue;
    const message = `VTK 9.1 stops reading at ${quoted(sighting[0])} in the text of ${quoted(name)}, though newer versions read it. Write the file in binary.`;
    findings.push(warning('portability', sighting[1].first, message));
  }
  const direction = document.statement('DIRECTION');
  if (direction)
    findings.push(
      warning(
        'portability',
        direction.span,
        'VTK 9.1 stops at DIRECTION. Write a .vti file, which keeps the direction in every version.',
      ),
    );
  const lacking =
    document.kind?.kind !== 'image' || examination.blamed.has(document)
      ? []
      : [
          ...(document.statement('ORIGIN') ? [] : ['ORIGIN 0 0 0']),
          ...(document.statement('SPACING', 'ASPECT_RATIO') ? [] : ['SPACING 1 1 1']),
        ];
  if (lacking.length > 0) {
    const message = `The grid lacks a line, so VTK warns and assumes ${lacking.join(' and ')}. Write ${lacking.length > 1 ? 'both' : 'it'} after DIMENSIONS.`;
    findings.push(warning('missing-line', document.statements[0].span, message));
  }
  return mergeAlike(findings);
}
