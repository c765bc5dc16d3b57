import { cellDimensions, pointDimensions } from '../../data/extent';
import type { Task } from '../../data/task';
import { bytesPerValue } from '../../data/value-types';
import { quoted } from '../../data/wording';
import { insertAt, replace } from '../../formats/bytes/edits';
import type { LegacyArray } from '../../formats/legacy/arrays';
import type { LegacyDocument } from '../../formats/legacy/legacy-document';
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

function nonFiniteText({ payload, name }: LegacyArray, task: Task): Finding[] {
  const [sighting] = payload instanceof TextPayload ? payload.oddities(task).nonFinite : [];
  if (!sighting) return [];
  const message = `VTK 9.1 stops reading at ${quoted(sighting[0])} in the text of ${quoted(name)}, though newer versions read it. Write the file in binary.`;
  return [warning('portability', sighting[1].first, message)];
}

function imageAdvice(document: LegacyDocument): Finding[] {
  const direction = document.statement('DIRECTION');
  const findings = direction
    ? [
        warning(
          'portability',
          direction.span,
          'VTK 9.1 stops at DIRECTION. Write a .vti file, which keeps the direction.',
        ),
      ]
    : [];
  const lacking = [
    ...(document.statement('ORIGIN') ? [] : ['ORIGIN 0 0 0']),
    ...(document.statement('SPACING', 'ASPECT_RATIO') ? [] : ['SPACING 1 1 1']),
  ];
  const message = `The grid does not give its place in full, so VTK warns and assumes ${lacking.join(' and ')}. Write that after DIMENSIONS.`;
  return lacking.length > 0 ? [...findings, warning('missing-line', document.statements[0].span, message)] : findings;
}

/** VTK first looks through the words of a grid for its size, bytes and all. */
function touchingKeywords({ header, isGrid, source }: LegacyDocument, arrays: readonly LegacyArray[]): Finding[] {
  const touching = arrays.filter(
    ({ statement: { slot, body } }) => body.end > body.start && slot.end === body.end && slot.end < source.size,
  );
  if (!header.isBinary || !isGrid || touching.length === 0) return [];
  const repair = {
    title: 'Add the line ends',
    edits: touching.map(({ statement }) => insertAt(statement.body.end, '\n')),
  };
  const message = `No line end follows the bytes of ${quoted(touching[0].name)}. That is legal, but VTK 9.1 fails on some such grids. Write a line feed after each array.`;
  return [hint('portability', touching[0].declaration, message, { repair })];
}

/** What one version of VTK reads, and another does not. */
export function checkPortability(examination: LegacyExamination): Finding[] {
  const { document, task, blamed } = examination;
  const arrays = usableArrays(examination);
  return mergeAlike([
    ...arrays.flatMap((array) => [...typeAdvice(array, document.header.isBinary), ...nonFiniteText(array, task)]),
    ...(document.kind?.kind === 'image' && !blamed.has(document) ? imageAdvice(document) : []),
    ...touchingKeywords(document, arrays),
  ]);
}
