import { isValueType, VALUE_TYPES } from '../../data/value-types';
import { quoted } from '../../data/wording';
import { insertAt, type Edit } from '../../formats/bytes/edits';
import { lineEndOf } from '../../formats/bytes/text';
import { declarationTag, SECTIONS, type DeclaredRole } from '../../formats/indexes/declarations';
import type { XmlIndex } from '../../formats/indexes/xml-index';
import type { StoredArray } from '../../formats/stored-array';
import { attributeSpan, childNamed, countOf, type XmlElement } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { error, mergeAlike, type Examination, type Finding } from '../check';
import { typeMeantBy } from '../text/type-names';
import { leadBefore, withLead } from '../xml/lines';

/** An array as a parallel file announces it. */
export interface Declaration {
  readonly element: XmlElement;
  readonly role: DeclaredRole;
  readonly name: string;
  /** Among the coordinates, which have no names that count. */
  readonly position: number;
  readonly type: string;
  readonly components: number;
}

export function declarationsIn({ main }: XmlIndex): Declaration[] {
  return (Object.keys(SECTIONS) as DeclaredRole[]).flatMap((role) =>
    (childNamed(main, SECTIONS[role])?.children ?? []).map((element, position) => ({
      ...{ element, role, position },
      name: element.attributes.get('Name') ?? SECTIONS[role].slice(1),
      type: element.attributes.get('type') ?? '',
      components: countOf(element, 'NumberOfComponents') || 1,
    })),
  );
}

/** Declares arrays of one role, in a new section before the pieces if need be. */
export function declare({ main, source }: XmlIndex, role: DeclaredRole, arrays: readonly StoredArray[]): Edit {
  const section = childNamed(main, SECTIONS[role]);
  const first = childNamed(main, 'Piece')!.span;
  const lead = leadBefore(source, (section?.span ?? first).start) || lineEndOf(source);
  const tags = arrays.map((array) => `${lead}  ${declarationTag(array)}`).join('');
  if (section?.nest.close) return insertAt(withLead(source, section.nest.close.span).start, tags);
  if (!section)
    return insertAt(withLead(source, first).start, `${lead}<${SECTIONS[role]}>${tags}${lead}</${SECTIONS[role]}>`);
  const { end } = section.span;
  return {
    start: end - /\s*\/\s*>$/.exec(section.nest.tag.text)![0].length,
    end,
    insert: [`>${tags}${lead}</${SECTIONS[role]}>`],
  };
}

export function checkDeclaredTypes({ document }: Examination<XmlIndex>): Finding[] {
  const unknown = declarationsIn(document).filter(({ type }) => !isValueType(type));
  return mergeAlike(
    unknown.map(({ element, name, type }) => {
      const meant = typeMeantBy(type);
      const repair = meant && { title: `Set type="${meant}"`, edits: [setAttribute(element, 'type', meant)] };
      const cause = type ? `has type=${quoted(type)}, which VTK does not know` : 'has no type';
      const remedy = meant ? `Write type="${meant}"` : `The types are ${VALUE_TYPES.join(', ')}`;
      return error('type-name', attributeSpan(element, 'type'), `${quoted(name)} ${cause}. ${remedy}.`, {
        repair,
        blames: [element],
      });
    }),
  );
}
