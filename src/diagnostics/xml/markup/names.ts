import { listOf, printable, quoted } from '../../../data/wording';
import { replace, type Edit } from '../../../formats/bytes/edits';
import { readByteText } from '../../../formats/bytes/text';
import { XML_KINDS } from '../../../formats/xml/kinds';
import { attributeSpan, type XmlElement } from '../../../formats/xml/markup/element';
import { renameAttribute, renameElement, setAttribute } from '../../../formats/xml/markup/markup-edits';
import { attributesOf, childrenOf } from '../../../formats/xml/vocabulary';
import { spanAt, type ByteSource } from '../../../platform/byte-source';
import { error, mergeAlike, warning, type Finding } from '../../check';
import { nearestName } from '../../../data/nearest-name';
import type { XmlExamination } from '../dialect';

/** VTK passes over these, so a slip in them loses no data. */
const OPTIONAL_ATTRIBUTES =
  /^(version|Range|Scalars|Vectors|Normals|Tensors|TCoords|GlobalIds|PedigreeIds|Tangents|NumberOfTuples)/;
const UNREAD_TYPES = /^(P(Image|Poly)Data|P\w+Grid|PTable|Collection|vtk\w+)$/;

export function misspeltAttribute(element: XmlElement, written: string, meant: string): Finding {
  const repair = { title: `Rename it ${meant}`, edits: [renameAttribute(element, written, meant)] };
  const message = `VTK does not know the attribute ${quoted(written)}. Write ${meant}, in this spelling and case.`;
  return error('xml-syntax', attributeSpan(element, written), message, { repair });
}

/** The root's `type` must name the element that it holds. */
export function wrongRootType(root: XmlElement, held: string): Finding[] {
  const type = root.attributes.get('type');
  if (type === held) return [];
  const repair = { title: `Set type="${held}"`, edits: [setAttribute(root, 'type', held)] };
  const given = type === undefined ? 'gives no type' : `has type=${quoted(type)}`;
  const message = `<VTKFile> ${given}, but holds <${held}>. ${repair.title}.`;
  return [error('type-name', attributeSpan(root, 'type'), message, { repair })];
}

function misspeltIn(element: XmlElement): Finding[] {
  const known = attributesOf(element.name, element.parent?.name).filter(
    (name) => !element.attributes.has(name) && !OPTIONAL_ATTRIBUTES.test(name),
  );
  const attributes = [...element.attributes].flatMap(([written, value]): Finding[] => {
    const meant = attributesOf(element.name, element.parent?.name).includes(written)
      ? undefined
      : nearestName(written, known);
    const isDefault = /^(1|ascii|LittleEndian|UInt32|base64|0 0 0|1 1 1)$/.test(value.trim()) && meant !== 'Name';
    if (!meant || isDefault) return [];
    const isUnneeded =
      (meant === 'Name' && /^(Points|Coordinates)$/.test(element.parent?.name ?? '')) ||
      (/^NumberOf(Verts|Lines|Strips|Polys)$/.test(meant) && value.trim() === '0');
    return [{ ...misspeltAttribute(element, written, meant), severity: isUnneeded ? 'warning' : 'error' }];
  });
  const children = element.children.flatMap((child): Finding[] => {
    const allowed = childrenOf(element.name, element.parent?.name);
    if (allowed.includes(child.name)) return misspeltIn(child);
    const meant = nearestName(child.name, allowed);
    if (!meant) return [];
    const repair = { title: `Rename it <${meant}>`, edits: renameElement(child, meant) };
    const isUnneeded = /^(Point|Cell|Field)Data$/.test(meant) && child.children.length === 0;
    return [
      (isUnneeded ? warning : error)(
        'xml-syntax',
        child.nest.tag.span,
        `VTK does not know the element <${printable(child.name)}>. Write <${meant}>, in this spelling and case.`,
        { repair },
      ),
    ];
  });
  return [...attributes, ...children];
}

/** The scan stops at appended data, so it has not seen the end tag of the root. */
function renameUnscannedEnd(source: ByteSource, { name, nest }: XmlElement): Edit[] {
  const start = Math.max(0, source.size - 256);
  const index = nest.close ? -1 : readByteText(source, start, source.size).lastIndexOf(`</${name}`);
  return index < 0 ? [] : [replace(spanAt(start + index + 2, name.length), 'VTKFile')];
}

export function checkNames({ document: { root, markup, source } }: XmlExamination): Finding[] {
  if (!root) {
    const span = markup.cut ?? { start: 0, end: Math.min(80, source.size) };
    const message = markup.cut
      ? 'The file ends within its first tags. Write it again.'
      : 'This is not a VTK file: it has no <VTKFile> element.';
    return [error(markup.cut ? 'truncated' : 'signature', span, message, { isFinal: true })];
  }
  if (root.name === 'VTKFile') return mergeAlike(misspeltIn(root));
  const repair = nearestName(root.name, ['VTKFile']) && {
    title: 'Rename it <VTKFile>',
    edits: [...renameElement(root, 'VTKFile'), ...renameUnscannedEnd(source, root)],
  };
  return [
    error(
      'signature',
      root.nest.tag.span,
      `The root element is <${printable(root.name)}>, where VTK needs <VTKFile>.`,
      { repair, isFinal: true },
    ),
  ];
}

export function checkDatasetType({ document: { root, kind, markup } }: XmlExamination): Finding[] {
  if (kind) return wrongRootType(root!, kind.type);
  const type = root!.attributes.get('type');
  const span = attributeSpan(root!, 'type');
  const types = listOf(
    XML_KINDS.map((known) => known.type),
    'or',
  );
  const isFinal = true;
  if (UNREAD_TYPES.test(type ?? ''))
    return [error('signature', span, `VTK Lens does not read ${quoted(type!)} files. It reads ${types}.`, { isFinal })];
  if (markup.open.length > 0 && root!.children.length === 0) {
    return [
      error('truncated', root!.nest.tag.span, 'The file ends before its dataset starts. Write it again.', { isFinal }),
    ];
  }
  return [
    error(
      'missing-line',
      root!.nest.tag.span,
      `<VTKFile> holds no dataset. It needs one element of the name ${types}.`,
      { isFinal },
    ),
  ];
}
