import type { Task } from '../../data/task';
import { formatCount, plural, quoted } from '../../data/wording';
import { readIds } from '../../formats/payloads/payload';
import type { XmlArray } from '../../formats/xml/arrays';
import { listsCells } from '../../formats/xml/kinds';
import { attributeSpan, countOf } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { cellArray, type XmlPiece } from '../../formats/xml/pieces';
import { error, mergeAlike, type Finding } from '../check';
import { allHold, countShownBy, hearWitnesses, supportFor } from '../sizes/counts';
import type { XmlExamination } from './dialect';

/** A count that a piece declares, with the array that defines it and the others that must agree. */
interface Count {
  readonly attribute: string;
  readonly noun: string;
  readonly anchor?: XmlArray;
  readonly others: readonly XmlArray[];
  readonly isRequired: boolean;
}

function countsOf(piece: XmlPiece): Count[] {
  const withRole = (role: string): XmlArray[] => piece.arrays.filter((array) => array.role === role);
  const isOnlyList =
    piece.cellSections.filter(({ arrays, cells }) => cells > 0 || arrays.some(({ slot }) => slot.end - slot.start > 32))
      .length <= 1;
  const cells = piece.cellSections.map((section): Count => {
    const [types, offsets] = [cellArray(section, 'types'), cellArray(section, 'offsets')];
    const others = [...(types && offsets ? [offsets] : []), ...(isOnlyList ? withRole('cell') : [])];
    return {
      attribute: section.countAttribute,
      noun: 'cell',
      anchor: types ?? offsets,
      others,
      isRequired: section.name === 'Cells',
    };
  });
  return [
    {
      attribute: 'NumberOfPoints',
      noun: 'point',
      anchor: withRole('points')[0],
      others: withRole('point'),
      isRequired: true,
    },
    ...cells,
  ];
}

async function usesPointsBeyond(piece: XmlPiece, count: number, task: Task): Promise<boolean> {
  for (const section of piece.cellSections) {
    const array = cellArray(section, 'connectivity');
    // Ids that count from 1 reach the count itself.
    if (array?.type && (await readIds(array.payload, task)).some((id) => id > count && id < piece.points)) return true;
  }
  return false;
}

async function checkCount(
  piece: XmlPiece,
  count: Count,
  { blamed, task }: XmlExamination,
): Promise<Finding | undefined> {
  const { attribute, noun, anchor, others, isRequired } = count;
  const written = piece.element.attributes.get(attribute);
  const declared = countOf(piece.element, attribute) ?? (written === undefined && !isRequired ? 0 : undefined);
  const isUsable = anchor?.type && !blamed.has(anchor);
  if (declared !== undefined && (!isUsable || (await allHold([anchor], task)))) return undefined;
  const witnesses = await hearWitnesses(
    [...(isUsable ? [anchor] : []), ...others.filter((array) => array.type && !blamed.has(array))],
    task,
  );
  const shown = anchor ? countShownBy(witnesses, anchor, declared) : 0;
  const span = attributeSpan(piece.element, attribute);
  const isStarred = written?.includes('*');
  const stated =
    written === undefined
      ? `The piece has no ${attribute}`
      : `${attribute} is ${declared === undefined ? quoted(written) : formatCount(declared)}`;
  const cause = stated + (isStarred ? ', as Fortran prints a number that is too wide for its format' : '');
  const code = isStarred ? 'field-overflow' : 'count';
  if (shown === undefined) {
    return declared === undefined
      ? error(code, span, `${cause}. Write the number of ${noun}s.`, { blames: [piece, ...piece.arrays] })
      : undefined;
  }
  const support = supportFor(witnesses, () => shown);
  // One array with one tuple is far more likely to be cut short.
  if (declared && shown === 1 && support === 1) return undefined;
  if (noun === 'point' && support === 1 && (await usesPointsBeyond(piece, shown, task))) return undefined;
  const holders =
    support > 1 ? `${formatCount(support)} arrays hold` : anchor ? `${quoted(anchor.name)} holds` : 'the piece holds';
  const doubt =
    support === 1 && declared
      ? ` It may also be that ${quoted(anchor!.name)} is too ${shown < declared ? 'short' : 'long'}.`
      : '';
  const repair = { title: `Set ${attribute}="${shown}"`, edits: [setAttribute(piece.element, attribute, shown)] };
  return error(
    code,
    span,
    `${cause}, but ${holders} ${plural(shown, noun)}. ${repair.title}${isStarred ? ', and write it with I0' : ''}.${doubt}`,
    { repair },
  );
}

export async function checkCounts(examination: XmlExamination): Promise<Finding[]> {
  const { kind, pieces } = examination.document;
  const findings: Finding[] = [];
  for (const piece of !listsCells(kind!) ? [] : pieces.filter((each) => !examination.blamed.has(each))) {
    for (const count of countsOf(piece)) findings.push(...[(await checkCount(piece, count, examination)) ?? []].flat());
  }
  return mergeAlike(findings);
}
