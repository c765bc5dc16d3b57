import type { Task } from '../../data/task';
import { growthOf, inFileOrder, insertAt, replace, type Edit } from '../../formats/bytes/edits';
import { TextPayload } from '../../formats/payloads/text-payload';
import type { XmlArray } from '../../formats/xml/arrays';
import { childNamed, type XmlElement } from '../../formats/xml/markup/element';
import { renameElement, setAttribute } from '../../formats/xml/markup/markup-edits';
import { escapeValue } from '../../formats/xml/markup/tag-syntax';
import { ARRAY_ROLES } from '../../formats/xml/vocabulary';
import { encodeFrame } from '../../formats/xml/write/encode-frame';
import type { XmlDocument } from '../../formats/xml/xml-document';
import type { ByteSource } from '../../platform/byte-source';
import { groupBy, type Examination } from '../check';
import type { Dialect, Section } from '../dialect';
import { rewriteBinary, rewriteText, type ValueEdit } from '../rewrite-values';
import { leadBefore, withLead } from './lines';

export type XmlExamination = Examination<XmlDocument>;

const SECTION_ELEMENTS = { point: 'PointData', cell: 'CellData' };

/** The edits, with the offsets that they move in the appended data put right. */
export function withShiftedOffsets({ arrays, source, storage }: XmlDocument, edits: readonly Edit[]): Edit[] {
  const dataStart = storage.appended?.data.start ?? Infinity;
  const moving = inFileOrder(edits.filter(({ start }) => start >= dataStart));
  const appended = arrays.filter(({ offset }) => offset !== undefined).sort((a, b) => a.offset! - b.offset!);
  let [next, shift] = [0, 0];
  const offsets = appended.flatMap(({ element, offset, slot }) => {
    while (next < moving.length && moving[next].start < slot.start) shift += growthOf(moving[next++], source);
    return shift === 0 ? [] : [setAttribute(element, 'offset', offset! + shift)];
  });
  return [...edits, ...offsets];
}

/** The attributes of a section, such as Scalars, that name one of the arrays. */
function rolesOf(section: XmlElement, arrays: readonly XmlArray[]): [role: string, name: string][] {
  return [...section.attributes].filter(
    ([role, value]) => ARRAY_ROLES.includes(role) && arrays.some(({ name }) => name === value),
  );
}

/** The arrays take their roles along, unless the other section has given those to arrays of its own. */
function moveWithinPiece(source: ByteSource, arrays: readonly XmlArray[], name: string): Edit[] {
  const from: XmlElement = arrays[0].element.parent!;
  const target = childNamed(from.parent, name);
  if (!target && from.children.length === arrays.length) return renameElement(from, name);
  const roles = rolesOf(from, arrays);
  const moved = arrays.map(({ element }) => withLead(source, element.span));
  const removals = [...moved.map((span) => replace(span)), ...roles.map(([role]) => setAttribute(from, role))];
  const lead = leadBefore(source, (target ?? from).span.start);
  if (!target) {
    const attributes = roles.map(([role, value]) => ` ${role}="${escapeValue(value)}"`).join('');
    return [...removals, insertAt(from.span.end, `${lead}<${name}${attributes}>`, ...moved, `${lead}</${name}>`)];
  }
  const isTaken = (role: string): boolean =>
    target.children.some(({ attributes }) => attributes.get('Name') === (target.attributes.get(role) ?? null));
  const edits = [
    ...removals,
    ...roles.flatMap(([role, value]) => (isTaken(role) ? [] : setAttribute(target, role, value))),
  ];
  const { tag, close } = target.nest;
  if (close) return [...edits, insertAt(withLead(source, close.span).start, ...moved)];
  const slash = tag.span.start + tag.text.search(/\s*\/>$/);
  return [...edits, replace({ start: slash, end: tag.span.end }, '>', ...moved, `${lead}</${name}>`)];
}

async function rewrite(document: XmlDocument, changes: ReadonlyMap<XmlArray, ValueEdit>, task: Task): Promise<Edit[]> {
  const edits = new Map<number, Edit>();
  for (const [{ payload }, edit] of changes) {
    if (payload instanceof TextPayload) {
      if (edit !== 'swap') edits.set(payload.span.start, replace(payload.span, rewriteText(payload, edit)));
      continue;
    }
    const format = { ...document.storage, isBase64: payload.encoding === 'base64' };
    edits.set(
      payload.span.start,
      replace(payload.span, encodeFrame(await rewriteBinary(payload, edit, task), format, task)),
    );
  }
  return withShiftedOffsets(document, [...edits.values()]);
}

export function xmlDialect(document: XmlDocument): Dialect<XmlArray> {
  return {
    sectionName: (section: Section) => `<${SECTION_ELEMENTS[section]}>`,
    typeName: (type) => type,
    setType: ({ element }, type) => [setAttribute(element, 'type', type)],
    setComponents: ({ element }, components) => ({
      remedy: `Set NumberOfComponents="${components}"`,
      edits: [setAttribute(element, 'NumberOfComponents', components)],
    }),
    move: (arrays, to) =>
      groupBy(arrays, ({ element }) => element.parent).flatMap((group) =>
        moveWithinPiece(document.source, group, SECTION_ELEMENTS[to]),
      ),
    rewrite: (changes, task) => rewrite(document, changes, task),
  };
}
