import { replace, type Edit } from '../../../formats/bytes/edits';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { integerOf, type Statement } from '../../../formats/legacy/scan/statement';
import type { Section } from '../../dialect';
import { SECTION_NAMES } from '../move-arrays';

/** Corrects a count in the given statements, and in the section whose lines a program writes from the same variable. */
export function recount(
  { statements }: LegacyDocument,
  own: readonly (Statement | undefined)[],
  section: Section,
  from: number,
  to: number,
): Edit[] {
  const isInSection = (each: Statement): boolean =>
    each.section?.keyword === SECTION_NAMES[section] &&
    (each.keyword === 'ARRAY' ? from > 1 : each.keyword === each.section.keyword);
  return statements
    .filter((each) => from !== to && integerOf(each.fields.count) === from && (own.includes(each) || isInSection(each)))
    .map(({ fields }) => replace(fields.count!, `${to}`));
}
