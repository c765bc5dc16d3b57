import { quoted } from '../../data/wording';
import { insertAt, replace } from '../../formats/bytes/edits';
import { attributeSpan, childNamed } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { cellArray, type CellSection, type XmlPiece } from '../../formats/xml/pieces';
import type { XmlDocument } from '../../formats/xml/xml-document';
import { error, mergeAlike, type Finding } from '../check';
import { nearestName } from '../../data/nearest-name';
import type { XmlExamination } from './dialect';
import { leadBefore, withLead } from './lines';

export interface MissingPart {
  readonly piece: XmlPiece;
  readonly name: string;
  /** Present if the section is there but lacks an array. */
  readonly section?: CellSection;
  readonly array?: string;
}

function arraysNeededIn({ name }: CellSection): string[] {
  return name === 'Cells' ? ['connectivity', 'offsets', 'types'] : ['connectivity', 'offsets'];
}

/** The sections and arrays that a piece needs and lacks. */
export function missingParts({ pieces, kind }: XmlDocument): MissingPart[] {
  return pieces.flatMap((piece) => {
    const count = (role: string): number => piece.arrays.filter((array) => array.role === role).length;
    const parts: MissingPart[] = [];
    if (piece.points > 0 && kind!.sections.includes('Points') && count('points') === 0)
      parts.push({ piece, name: 'Points' });
    if (piece.points > 0 && kind!.sections.includes('Coordinates') && count('coordinates') < 3)
      parts.push({ piece, name: 'Coordinates' });
    for (const section of piece.cellSections.filter(
      ({ cells, isCountLost, arrays }) => cells > 0 || (isCountLost && arrays.length > 0),
    )) {
      const array = arraysNeededIn(section).find((name) => !cellArray(section, name));
      if (array) parts.push({ piece, name: section.name, ...(section.arrays.length > 0 && { section, array }) });
    }
    return parts;
  });
}

function describe({ piece, name, section, array }: MissingPart): Finding {
  const blames = [piece];
  if (!section || !array) {
    const content =
      name === 'Points'
        ? 'one array of three components'
        : name === 'Coordinates'
          ? 'three arrays, for x, y and z, even in 2D'
          : 'the arrays that list the cells';
    const span = (childNamed(piece.element, name) ?? piece.element).nest.tag.span;
    return error('missing-line', span, `The piece needs <${name}> with ${content}. Write it.`, { blames });
  }
  const needed = arraysNeededIn(section);
  const strangers = section.arrays.filter((stored) => !needed.includes(stored.name));
  const isOnlyChoice = strangers.length === 1 && section.arrays.length === needed.length;
  const misnamed =
    strangers.find((stored) => nearestName(stored.name, needed) === array) ?? (isOnlyChoice ? strangers[0] : undefined);
  if (!misnamed)
    return error('missing-line', section.element!.nest.tag.span, `<${name}> has no array named "${array}". Write it.`, {
      blames,
    });
  const repair = { title: `Name it "${array}"`, edits: [setAttribute(misnamed.element, 'Name', array)] };
  const message = `VTK finds the arrays of <${name}> by their exact names, and ${quoted(misnamed.name)} is not one. ${repair.title}.`;
  return error('array-name', attributeSpan(misnamed.element, 'Name'), message, { repair });
}

function emptyCells({ source, kind }: XmlDocument, piece: XmlPiece): Finding[] {
  const [section] = piece.cellSections;
  const { close } = piece.element.nest;
  if (kind!.kind !== 'unstructured' || section.cells > 0 || section.arrays.length > 0) return [];
  const lead = leadBefore(source, piece.element.span.start);
  const arrays = arraysNeededIn(section).map(
    (name) => `${lead}<DataArray type="${name === 'types' ? 'UInt8' : 'Int32'}" Name="${name}" format="ascii"/>`,
  );
  const cells = `<Cells>${arrays.join('')}${lead}</Cells>`;
  const edit = section.element
    ? replace(section.element.span, cells)
    : close && insertAt(withLead(source, close.span).start, lead + cells);
  const message =
    'An unstructured grid needs <Cells> with its three arrays, even when it has no cells. Write them empty.';
  return [
    error('missing-line', (section.element ?? piece.element).nest.tag.span, message, {
      repair: edit && { title: 'Add empty cell arrays', edits: [edit] },
    }),
  ];
}

export function checkStructure({ document, blamed }: XmlExamination): Finding[] {
  if (blamed.has(document)) return [];
  const findings = [
    ...missingParts(document).map(describe),
    ...document.pieces.flatMap((piece) => emptyCells(document, piece)),
  ];
  const homeless = document.storage.appended
    ? []
    : document.arrays.filter(({ isAppended, tuples }) => isAppended && tuples !== 0);
  if (homeless.length > 0) {
    const message = `${quoted(homeless[0].name)} is declared as appended, but the file has no <AppendedData>. Write it after the dataset, before </VTKFile>.`;
    findings.push(error('missing-line', homeless[0].declaration, message, { blames: homeless }));
  }
  return mergeAlike(findings);
}
