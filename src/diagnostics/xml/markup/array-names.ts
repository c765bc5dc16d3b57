import { VALUE_TYPES } from '../../../data/value-types';
import { printable, quoted } from '../../../data/wording';
import { insertAt, replace } from '../../../formats/bytes/edits';
import { attributeSpan, childNamed } from '../../../formats/xml/markup/element';
import { setAttribute } from '../../../formats/xml/markup/markup-edits';
import { isArrayTag } from '../../../formats/xml/markup/scanner';
import { error, groupBy, mergeAlike, mergeForArrays, warning, type Finding } from '../../check';
import { typeMeantBy } from '../../text/type-names';
import type { XmlExamination } from '../dialect';
import { withLead } from '../lines';

export function checkArrayNames({ document: { arrays, pieces } }: XmlExamination): Finding[] {
  const unknown = arrays
    .filter(({ type }) => !type)
    .map((array) => {
      const written = array.element.attributes.get('type');
      const meant =
        written === undefined
          ? array.payload.encoding !== 'ascii'
            ? undefined
            : array.role === 'topology'
              ? 'Int64'
              : 'Float64'
          : typeMeantBy(written);
      const repair = meant && { title: `Set type="${meant}"`, edits: [setAttribute(array.element, 'type', meant)] };
      const cause = written === undefined ? 'has no type' : `has type=${quoted(written)}, which VTK does not know`;
      const remedy = meant
        ? `Write type="${meant}", with this case and no blanks`
        : `The types are ${VALUE_TYPES.join(', ')}`;
      return {
        array,
        finding: error(
          'type-name',
          attributeSpan(array.element, 'type'),
          `${quoted(array.name)} ${cause}. ${remedy}.`,
          { repair, blames: [array] },
        ),
      };
    });
  const types = groupBy(unknown, ({ finding }) => Boolean(finding.repair)).map(mergeForArrays);
  const nameless = pieces.flatMap((piece) =>
    piece.arrays.flatMap(({ element, role }, index): Finding[] => {
      if ((role !== 'point' && role !== 'cell') || element.attributes.get('Name')) return [];
      const repair = { title: 'Give it a name', edits: [setAttribute(element, 'Name', `Array ${index}`)] };
      return [
        error(
          'array-name',
          element.nest.tag.span,
          `An array in <${element.parent!.name}> has no Name, so VTK refuses the file. Give it one.`,
          { repair },
        ),
      ];
    }),
  );
  return [...types, ...mergeAlike(nameless)];
}

/** VTK reads one section of each name, and only the first array of each name. */
export function checkRepeats({ document: { pieces, source } }: XmlExamination): Finding[] {
  const sections = pieces.flatMap(({ element }) =>
    ['PointData', 'CellData'].flatMap((name): Finding[] => {
      const all = element.children.filter((child) => child.name === name);
      const [first, last] = [all.find(({ children }) => children.length > 0), all[all.length - 1]];
      if (!first || first === last || !first.nest.close) return [];
      const later = all.slice(all.indexOf(first) + 1);
      const moved = later.flatMap(({ children }) => children.map(({ span }) => withLead(source, span)));
      const edits = [
        insertAt(withLead(source, first.nest.close.span).start, ...moved),
        ...later.map(({ span }) => replace(withLead(source, span))),
      ];
      const message = `The piece has ${all.length} <${name}> sections, and VTK reads only the last. Put all their arrays in one.`;
      return [error('xml-syntax', last.nest.tag.span, message, { repair: { title: 'Join the sections', edits } })];
    }),
  );
  const twins = pieces.flatMap(({ arrays }) => {
    const data = arrays.filter(({ role, timeSteps }) => (role === 'point' || role === 'cell') && !timeSteps);
    return groupBy(data, ({ role, name }) => `${role} ${name}`).flatMap(([, second]) =>
      second
        ? [
            warning(
              'array-name',
              attributeSpan(second.element, 'Name'),
              `Two arrays are named ${quoted(second.name)}, and VTK reads only the first. Give each its own name.`,
            ),
          ]
        : [],
    );
  });
  const strays = pieces.flatMap(({ element }) =>
    ['PointData', 'CellData'].flatMap(
      (name) => childNamed(element, name)?.children.filter((child) => !isArrayTag(child.name)) ?? [],
    ),
  );
  const invalid = strays.map(({ name, nest, parent }) =>
    error(
      'xml-syntax',
      nest.tag.span,
      `<${parent!.name}> may hold only arrays, and <${printable(name)}> is none. Remove it.`,
    ),
  );
  return mergeAlike([...sections, ...twins, ...invalid]);
}
