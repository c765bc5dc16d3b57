import { AXES } from '../../data/extent';
import { quoted } from '../../data/wording';
import { attributeSpan } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { dimensionsOf } from '../../formats/xml/trees/layout';
import { readForest, type ForestFault } from '../../formats/xml/trees/read-forest';
import { error, groupBy, merge, type Finding } from '../check';
import type { XmlExamination } from './dialect';

const FIRST_WITH_PACKED_TREES = 2;

/** Dimensions that all three coordinate arrays contradict, most often by counting roots. */
export async function checkTreeDimensions({ document, blamed, task }: XmlExamination): Promise<Finding[]> {
  const { kind, dataset, pieces } = document;
  const axes = kind?.kind === 'tree' ? (pieces[0]?.arrays.filter(({ role }) => role === 'coordinates') ?? []) : [];
  if (axes.length < 3 || axes.some((array) => blamed.has(array))) return [];
  const held: number[] = [];
  for (const { payload } of axes) held.push(await payload.count(task));
  const stated = dimensionsOf(dataset!);
  const isDeclared = axes.every(({ element }, axis) => element.attributes.get('NumberOfTuples') === String(held[axis]));
  if (!isDeclared || AXES.every((axis) => stated?.[axis] === held[axis])) return [];
  const [written, value] = [dataset!.attributes.get('Dimensions'), held.join(' ')];
  const repair = { title: `Set Dimensions="${value}"`, edits: [setAttribute(dataset!, 'Dimensions', value)] };
  const message = `${written === undefined ? 'The grid has no Dimensions' : `Dimensions is ${quoted(written)}`}, but the coordinates give ${held.join(' × ')} points. It counts points, not trees. ${repair.title}.`;
  return [error('extent', attributeSpan(dataset!, 'Dimensions'), message, { repair })];
}

function versionFault({ document: { root, pieces, version } }: XmlExamination): Finding[] {
  const layout = pieces.at(1)?.element.name;
  const hasLevels = pieces.at(1)?.arrays.some(({ name }) => name === 'NbVerticesByLevel');
  const isPacked = version >= FIRST_WITH_PACKED_TREES;
  if (!layout || ((layout === 'Trees') === isPacked && !(hasLevels && version < 1))) return [];
  const meant = layout === 'Trees' ? '2.0' : hasLevels ? '1.0' : '0.1';
  const repair = { title: `Set version="${meant}"`, edits: [setAttribute(root!, 'version', meant)] };
  const message = `The trees are in the layout of version ${meant[0]}, but VTK goes by the file's version, which is ${version}. ${repair.title}.`;
  return [error('file-version', attributeSpan(root!, 'version'), message, { repair })];
}

function toFinding({ code, span, message, correction, arrays }: ForestFault): Finding {
  const repair = correction && {
    title: `Set ${correction.name}="${correction.value}"`,
    edits: [setAttribute(correction.element, correction.name, correction.value)],
  };
  return error(code, span, message, { repair, blames: arrays });
}

/** Whether descriptors, counts and indices describe the same trees. */
export async function checkTrees(examination: XmlExamination): Promise<Finding[]> {
  const { document, blamed, task } = examination;
  if (document.kind?.kind !== 'tree' || blamed.has(document)) return [];
  const shape = document.arrays.filter(({ role }) => role !== 'cell');
  // Trees that are built from an array with a fault of its own would only repeat that fault.
  for (const array of shape) {
    if (blamed.has(array) || (await array.payload.count(task)) < (array.tuples ?? 0)) return [];
  }
  const findings = (await readForest(document, task)).faults.map(toFinding);
  const alike = groupBy(findings, ({ code, repair }) => `${code} ${Boolean(repair)}`);
  return [...versionFault(examination), ...alike.map((group) => merge(group))];
}
