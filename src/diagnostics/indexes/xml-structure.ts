import { printable, quoted } from '../../data/wording';
import { replace } from '../../formats/bytes/edits';
import { lineEndOf, trimSpan } from '../../formats/bytes/text';
import { COLLECTION, INDEX_KINDS } from '../../formats/indexes/kinds';
import { indexAttributesOf, indexChildrenOf } from '../../formats/indexes/vocabulary';
import type { XmlIndex } from '../../formats/indexes/xml-index';
import { entriesIn, pathAttribute, timeMeantBy } from '../../formats/indexes/xml-references';
import { attributeSpan, type XmlElement } from '../../formats/xml/markup/element';
import { renameElement, setAttribute } from '../../formats/xml/markup/markup-edits';
import { error, mergeAlike, warning, type Examination, type Finding } from '../check';
import { nearestName } from '../../data/nearest-name';
import { endTags } from '../xml/lines';
import { misspeltAttribute, wrongRootType } from '../xml/markup/names';

type IndexExamination = Examination<XmlIndex>;

/** A slip in these loses files, or their times. */
const NEEDED_ATTRIBUTES = ['Source', 'file', 'timestep', 'Extent', 'WholeExtent', 'Name', 'NumberOfComponents'];
const OTHER_WORDS: Partial<Record<string, RegExp>> = {
  Source: /^(file|src)$/i,
  file: /^(source|src)$/i,
  timestep: /^time$/i,
};

function misspeltIn(element: XmlElement, mainType: string): Finding[] {
  const known = indexAttributesOf(element.name, mainType);
  const lacking = known.filter((name) => NEEDED_ATTRIBUTES.includes(name) && !element.attributes.has(name));
  const attributes = [...element.attributes.keys()].flatMap((written): Finding[] => {
    const meant = lacking.find((name) => OTHER_WORDS[name]?.test(written)) ?? nearestName(written, lacking);
    return !meant || known.includes(written) ? [] : [misspeltAttribute(element, written, meant)];
  });
  const allowed = indexChildrenOf(element.name, mainType);
  const children = element.children.flatMap((child): Finding[] => {
    if (allowed.includes(child.name)) return misspeltIn(child, element.parent ? mainType : child.name);
    // VTK takes any element in these as an array.
    const meant = allowed.includes('PDataArray') ? undefined : nearestName(child.name, allowed);
    if (!meant || child.name === 'PCells') return [];
    const repair = { title: `Rename it <${meant}>`, edits: renameElement(child, meant) };
    const message = `VTK does not know the element <${printable(child.name)}> here. Write <${meant}>, in this spelling and case.`;
    return [error('xml-syntax', child.nest.tag.span, message, { repair })];
  });
  return [...attributes, ...children];
}

export function checkIndexNames({ document: { root, main, markup, source } }: IndexExamination): Finding[] {
  if (root?.name === 'VTKFile') return mergeAlike(misspeltIn(root, main?.name ?? ''));
  if (!root && markup.cut)
    return [error('truncated', markup.cut, 'The file ends within its first tags. Write it again.', { isFinal: true })];
  const span = root?.nest.tag.span ?? { start: 0, end: Math.min(80, source.size) };
  const repair = root &&
    nearestName(root.name, ['VTKFile']) && { title: 'Rename it <VTKFile>', edits: renameElement(root, 'VTKFile') };
  const message = markup.failure
    ? `The markup cannot be read: ${printable(markup.failure)}.`
    : 'The root element must be <VTKFile>.';
  return [error('xml-syntax', span, message, { repair, isFinal: true })];
}

export function checkIndexType({ document: { root, main, markup } }: IndexExamination): Finding[] {
  const type = root!.attributes.get('type');
  if (!main) {
    const name = INDEX_KINDS.find((kind) => kind.type.toLowerCase() === type?.toLowerCase())?.type ?? 'Collection';
    const isCut = markup.open.length > 0 && root!.children.length === 0;
    const serial = root!.children.find((child) => `P${child.name}` === name);
    const repair = serial && { title: `Rename it <${name}>`, edits: renameElement(serial, name) };
    const message = isCut
      ? 'The file ends before its list starts. Write it again.'
      : `<VTKFile> needs a <${name}> that lists the files.`;
    return [
      error(isCut ? 'truncated' : 'missing-line', (serial ?? root!).nest.tag.span, message, { repair, isFinal: true }),
    ];
  }
  return wrongRootType(root!, main.name);
}

/** A solver that adds a line for each step often never gets to close the list. */
export function checkIndexEnd({ document: { markup, source, storage } }: IndexExamination): Finding[] {
  if (markup.open.length === 0 || storage.appended) return [];
  const open = markup.open.map(({ tag }) => tag).reverse();
  const { end } = trimSpan(source, { start: 0, end: markup.cut?.start ?? source.size });
  const edits = [replace({ start: end, end: source.size }, endTags(source, open) + lineEndOf(source))];
  const message = `The file ends ${markup.cut ? 'within a tag, and ' : ''}without ${open.map(({ name }) => `</${name}>`).join('')}. Write the whole file again after each step, so that it is complete whenever the run stops.`;
  const span = markup.cut ?? markup.tokens[markup.tokens.length - 1].span;
  return [error('truncated', span, message, { repair: { title: 'Add the closing tags', edits } })];
}

function timeFault(element: XmlElement): Finding[] {
  const written = element.attributes.get('timestep')?.trim();
  if (!written || Number.isFinite(Number(written))) return [];
  const [meant, span] = [timeMeantBy(written), attributeSpan(element, 'timestep')];
  if (/^\*+$/.test(written))
    return [error('field-overflow', span, 'The time did not fit its Fortran format, which wrote stars. Use ES or G0.')];
  const repair =
    meant === undefined
      ? undefined
      : { title: 'Respell the time', edits: [setAttribute(element, 'timestep', String(meant))] };
  const message = `ParaView does not read timestep=${quoted(written)} as ${meant ?? 'a number'}. Write it with a decimal point, and E before an exponent.`;
  return [error('number-spelling', span, message, { repair })];
}

export function checkEntries({ document: { main, indexKind } }: IndexExamination): Finding[] {
  const [kind, isSteps] = [indexKind!, indexKind === COLLECTION];
  if (!kind.pieces && !isSteps) return [];
  const entries = entriesIn(main!, isSteps ? 'DataSet' : 'Piece');
  if (entries.length === 0) return [warning('missing-line', main!.nest.tag.span, `<${main!.name}> lists no files.`)];
  const attribute = pathAttribute(kind);
  const nameless = entries
    .filter(({ attributes }) => !attributes.get(attribute))
    .map(({ name, nest }) =>
      error('missing-file', nest.tag.span, `This <${name}> names no file. Give it ${attribute}="…".`),
    );
  return mergeAlike([...nameless, ...(isSteps ? entries.flatMap(timeFault) : [])]);
}
