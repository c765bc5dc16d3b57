import { quoted } from '../../../data/wording';
import { insertAt, replace } from '../../../formats/bytes/edits';
import { arrayElements } from '../../../formats/xml/arrays';
import { childNamed, type XmlElement } from '../../../formats/xml/markup/element';
import type { ByteSource } from '../../../platform/byte-source';
import { error, mergeAlike, type Finding } from '../../check';
import type { XmlExamination } from '../dialect';
import { leadBefore, withLead } from '../lines';

const DATA_SECTIONS = ['PointData', 'CellData'];

/** They are put among the point data. If their sizes say that they are cell data, the next look moves them on. */
function arraysWithoutSection(source: ByteSource, piece: XmlElement): Finding[] {
  const arrays = arrayElements(piece).filter(({ attributes }) => isDataName(attributes.get('Name')));
  if (arrays.length === 0) return [];
  const spans = arrays.map(({ span }) => withLead(source, span));
  const close = childNamed(piece, 'PointData')?.nest.close;
  const lead = leadBefore(source, arrays[0].span.start);
  const insertion = close
    ? insertAt(withLead(source, close.span).start, ...spans)
    : insertAt(spans[0].start, `${lead}<PointData>`, ...spans, `${lead}</PointData>`);
  const edits = [insertion, ...spans.map((span) => replace(span))];
  const repair = { title: 'Put it in a section', edits, absorbs: ['wrong-section', 'Join the sections'] };
  const name = arrays[0].attributes.get('Name')!;
  const message = `${quoted(name)} stands in no section, so VTK passes over it. Put it in <PointData> or <CellData>.`;
  return [error('missing-line', arrays[0].nest.tag.span, message, { repair })];
}

/** Other arrays are more likely the points or the cells, whose absence is reported. */
function isDataName(name: string | undefined): boolean {
  return name !== undefined && !/^(points|connectivity|offsets|types|[xyz])$/i.test(name);
}

function sectionsOutside(source: ByteSource, dataset: XmlElement, pieces: readonly XmlElement[]): Finding[] {
  const sections = dataset.children.filter(({ name, children }) => DATA_SECTIONS.includes(name) && children.length > 0);
  const close = pieces.length === 1 ? pieces[0].nest.close : undefined;
  return sections.map(({ name, span, nest }) => {
    const moved = withLead(source, span);
    const edits = close && [replace(moved), insertAt(withLead(source, close.span).start, moved)];
    const repair = edits && { title: 'Move it into the piece', edits, absorbs: ['Join the sections'] };
    const message = `<${name}> stands outside <Piece>, so VTK passes over its arrays. Move it into the piece.`;
    return error('xml-syntax', nest.tag.span, message, { repair });
  });
}

/** Data in a place where VTK does not look for it, and says nothing. */
export function checkStrays({ document: { source, dataset, pieces, kind } }: XmlExamination): Finding[] {
  const elements = pieces.map(({ element }) => element).filter(({ name }) => name === 'Piece');
  if (elements.length === 0 || kind!.type === 'Table') return [];
  return mergeAlike([
    ...sectionsOutside(source, dataset!, elements),
    ...elements.flatMap((piece) => arraysWithoutSection(source, piece)),
  ]);
}
