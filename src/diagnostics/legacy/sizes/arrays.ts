import { formatCount, plural, quoted } from '../../../data/wording';
import { replace } from '../../../formats/bytes/edits';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { isLoneValue } from '../../../formats/legacy/read-data';
import { error, mergeAlike, type Finding } from '../../check';
import { checkArraySizes, type Sized } from '../../sizes/array-sizes';
import { allHold } from '../../sizes/counts';
import { holdsTuples, possibleTuples } from '../../sizes/evidence';
import { legacyDialect } from '../dialect';
import { cellTotal, heldTuples, tuplesWanted, usableArrays, type LegacyExamination } from '../evidence';

/** All but the cell data of a mesh whose number of cells is in doubt. */
function judged(examination: LegacyExamination): LegacyArray[] {
  const { document, blamed } = examination;
  return usableArrays(examination).filter(
    ({ role }) => role !== 'topology' && !(role === 'cell' && blamed.has(document.lists)),
  );
}

/** An array in a FIELD gives its own number of tuples. */
export async function checkFieldCounts(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const findings: Finding[] = [];
  for (const array of judged(examination).filter(({ statement }) => statement.keyword === 'ARRAY')) {
    const { name, tuples, components, declaration, statement } = array;
    const isFree = array.role === 'field';
    const wanted = isFree ? (await possibleTuples(array, task)).at(0) : tuplesWanted(document, array)!;
    if (tuples === undefined || !wanted || tuples === wanted) continue;
    const isConsistent = await allHold([array], task);
    if (isConsistent && !isFree && components === wanted && tuples > 1) {
      const { edits } = legacyDialect(document).setComponents(array, tuples)!;
      const message = `${quoted(name)} is declared with ${plural(components, 'component')} and ${plural(tuples, 'tuple')}, but there are ${plural(wanted, array.role)}. Write the components first: ${tuples} ${components}.`;
      findings.push(error('components', declaration, message, { repair: { title: 'Swap the two counts', edits } }));
    } else if (!isConsistent && (await possibleTuples(array, task)).includes(wanted)) {
      const repair = { title: `Set the count to ${wanted}`, edits: [replace(statement.fields.count!, `${wanted}`)] };
      const message = `${quoted(name)} declares ${plural(tuples, 'tuple')}, but holds ${formatCount(wanted)}. ${repair.title}.`;
      findings.push(error('count', declaration, message, { repair }));
    }
  }
  return mergeAlike(findings);
}

export async function checkSizes(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const others: Partial<Record<string, number>> = { point: cellTotal(document), cell: document.points };
  const sized: Sized<LegacyArray>[] = [];
  const spare = new Set<number>();
  for (const array of judged(examination)) {
    const { role, statement } = array;
    const tuples = tuplesWanted(document, array);
    if (tuples === undefined) continue;
    const isConsistent = statement.keyword === 'ARRAY' && (await holdsTuples(array, array.tuples ?? 0, task));
    if (isConsistent && (isLoneValue(array, tuples) || array.tuples === 0)) continue;
    if (isConsistent && (await heldTuples(array, task)) > tuples) spare.add(array.declaration.start);
    sized.push({ array, tuples, otherTuples: others[role] });
  }
  const findings = await checkArraySizes(sized, legacyDialect(document), task);
  // VTK reads an array in a FIELD by its own counts, and tuples to spare do no harm.
  return findings.map((each) =>
    each.code === 'array-length' && spare.has(each.span.start) ? { ...each, severity: 'warning' } : each,
  );
}
