import { NO_ATTRIBUTES, type Attributes } from '../../../data/data-array';
import type { TreeGrid } from '../../../data/dataset';
import { LensError } from '../../../data/errors';
import { appendAttributes } from '../../../data/join-meshes';
import type { Task } from '../../../data/task';
import { treeGrid } from '../../../data/trees/tree-grid';
import { readArrays, toAttributes } from '../../read-attributes';
import { ARRAY_ROLES } from '../vocabulary';
import type { XmlDocument } from '../xml-document';
import { readForest } from './read-forest';

export async function readTrees(document: XmlDocument, task: Task): Promise<TreeGrid> {
  const { forest, parts, faults } = await readForest(document, task);
  if (!forest || (parts.length === 0 && faults.length > 0)) throw new LensError(faults[0].message);
  const sections: Attributes[] = [];
  for (const { piece, nodes } of parts) {
    const stored = piece.arrays.filter(({ role }) => role === 'cell');
    const roles = [...(stored[0]?.element.parent!.attributes ?? [])].filter(([role]) => ARRAY_ROLES.includes(role));
    sections.push(toAttributes(await readArrays(stored, nodes, task), roles, false));
  }
  const counts = parts.map(({ nodes }) => nodes);
  const nodeData = sections.length > 1 ? appendAttributes(sections, counts) : (sections[0] ?? NO_ATTRIBUTES);
  const fields = document.arrays.filter(({ element }) => element.parent!.name === 'FieldData');
  return treeGrid(forest, nodeData, await readArrays(fields, undefined, task));
}
