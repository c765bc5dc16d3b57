import { insertAt, replace } from '../../formats/bytes/edits';
import type { LegacyDocument } from '../../formats/legacy/legacy-document';
import { isOneOf, type Statement } from '../../formats/legacy/scan/statement';
import { DATASET_TYPES, LEGACY_KINDS, type LegacyKind } from '../../formats/legacy/vocabulary';
import { error, mergeAlike, warning, type Finding } from '../check';
import { nearestName } from '../../data/nearest-name';
import type { LegacyExamination } from './evidence';
import { lineBefore, restOfLine, shown, wholeOf } from './lines';

const SHAPE_KEYWORDS = [...new Set(LEGACY_KINDS.flatMap(({ keywords }) => keywords))];
/** VTK reads these, which are no meshes or hold whole files within them. */
const OTHER_TYPES =
  /^((un)?directed_graph|tree|molecule|multi(block|piece)|hierarchical_box|(non_)?overlapping_amr|partitioned)/i;

export function shapeStatements({ statements }: LegacyDocument): Statement[] {
  return statements.filter((statement) => isOneOf(statement, SHAPE_KEYWORDS));
}

/** The kind that has a use for the most of the file's keywords, by preference the one that it names. */
function kindThatFits(document: LegacyDocument, named: LegacyKind | undefined): LegacyKind | undefined {
  const shape = shapeStatements(document);
  // An array is stronger evidence than a line such as ORIGIN.
  const score = ({ keywords }: LegacyKind): number =>
    shape.reduce((sum, each) => sum + (isOneOf(each, keywords) ? (each.hasValues ? 4 : 1) : 0), 0);
  const kinds = LEGACY_KINDS.filter(
    ({ kind }) => kind !== 'structured' || shape.some((each) => isOneOf(each, ['DIMENSIONS', 'EXTENT'])),
  );
  const best = [...(named ? [named] : []), ...kinds].sort((a, b) => score(b) - score(a))[0];
  return shape.length > 0 ? best : named;
}

export function checkOtherTypes({ document }: LegacyExamination): Finding[] {
  const name = document.statements[0]?.keyword === 'DATASET' ? document.statements[0].fields.name : undefined;
  if (!name || !OTHER_TYPES.test(name.text)) return [];
  const message = `VTK reads a legacy DATASET ${name.text.slice(0, 40)}, but VTK Lens neither shows nor checks it.`;
  return [warning('type-name', name, message, { isFinal: true })];
}

export function checkDatasetType({ document, blamed }: LegacyExamination): Finding[] {
  const { statements, source, kind } = document;
  const [dataset, ...repeats] = statements.filter(({ keyword }) => keyword === 'DATASET');
  if (!dataset) {
    const fitting = kindThatFits(document, undefined);
    const [first] = statements;
    if (!fitting && first.keyword === 'FIELD') return [];
    const line = `DATASET ${fitting?.type}`;
    const repair = fitting && { title: `Add "${line}"`, edits: [lineBefore(source, first.span.start, line)] };
    const message = `The file has no DATASET line to say what it holds. ${repair?.title ?? 'Add one'} after the third line.`;
    return [error('missing-line', first.span, message, { repair, isFinal: !repair })];
  }
  if (repeats.length > 0) {
    const edits = repeats.map((repeat) => replace(wholeOf(document, repeat)));
    const message = 'DATASET stands here a second time, and VTK stops at it. Write it once.';
    return [error('keyword', repeats[0].span, message, { repair: { title: 'Remove the repeated line', edits } })];
  }
  if (dataset !== statements[0]) {
    const whole = wholeOf(document, dataset);
    const edits = [replace(whole), insertAt(statements[0].span.start, whole)];
    const message = 'DATASET must be the first keyword of the file. Move it up to the fourth line.';
    return [error('keyword', dataset.span, message, { repair: { title: 'Move DATASET up', edits } })];
  }
  const rest = restOfLine(source, dataset.first.end).trimEnd();
  const written = kind
    ? dataset.fields.name!
    : { text: rest.trim(), start: dataset.first.end, end: dataset.first.end + rest.length };
  const named = kind ?? LEGACY_KINDS.find(({ type }) => type === nearestName(written.text, DATASET_TYPES));
  const fitting = kindThatFits(document, named);
  if ((kind && fitting === kind) || blamed.has(dataset)) return [];
  const cause = kind
    ? `The file is declared ${kind.type}, which has no ${shapeStatements(document).find((each) => !isOneOf(each, kind.keywords))!.keyword}`
    : `VTK does not know the dataset type ${shown(written)}`;
  const edit = replace({ start: dataset.first.end, end: written.end }, ` ${fitting?.type}`);
  const repair = fitting && { title: `Write DATASET ${fitting.type}`, edits: [edit] };
  const remedy = repair?.title ?? `Write one of ${DATASET_TYPES.join(', ')}`;
  return [error('type-name', dataset.span, `${cause}. ${remedy}.`, { repair, isFinal: !repair })];
}

/** Keywords that belong to another kind of dataset. */
export function checkForeignKeywords({ document, blamed }: LegacyExamination): Finding[] {
  const { kind } = document;
  const foreign = shapeStatements(document).filter(
    (each) => kind && !isOneOf(each, kind.keywords) && !blamed.has(each),
  );
  return mergeAlike(
    foreign.map((statement) => {
      const isSpare = !statement.hasValues || statement.keyword === 'CELL_TYPES';
      const repair = isSpare ? { title: 'Remove it', edits: [replace(wholeOf(document, statement))] } : undefined;
      const message = `A ${kind!.type} has no ${statement.keyword}, and VTK stops at it. Leave it out.`;
      return error('keyword', statement.span, message, { repair, isFinal: !repair });
    }),
  );
}
