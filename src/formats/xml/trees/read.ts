import { NO_ATTRIBUTES, type Attributes } from '../../../data/data-array';
import type { Forest, TreeGrid } from '../../../data/dataset';
import { LensError } from '../../../data/errors';
import { product } from '../../../data/extent';
import { appendAttributes } from '../../../data/join-meshes';
import type { Task } from '../../../data/task';
import { dataOfNodes, treeGrid } from '../../../data/trees/tree-grid';
import { splits } from '../../../data/trees/walk';
import { readArrays, toAttributes } from '../../read-attributes';
import { ARRAY_ROLES } from '../vocabulary';
import type { XmlDocument } from '../xml-document';
import { readForest } from './read-forest';

/**
 * Version 0 lists descriptors and masks level by level, but data in the order in which VTK makes the nodes: it goes
 * depth first, and makes all children of a node at once. Gives the place of each node's data.
 */
function placesInVersion0(forest: Forest, trees: number): Int32Array {
  const { firstChild } = forest;
  const children = product(splits(forest));
  const places = new Int32Array(firstChild.length);
  let next = 0;
  const visit = (node: number): void => {
    const first = firstChild[node];
    if (first < 0) return;
    for (let child = first; child < first + children; child++) places[child] = next++;
    for (let child = first; child < first + children; child++) visit(child);
  };
  for (let tree = 0; tree < trees; tree++) {
    const root = next++;
    places[root] = root;
    visit(root);
  }
  return places;
}

export async function readTrees(document: XmlDocument, task: Task): Promise<TreeGrid> {
  const { forest, parts, faults } = await readForest(document, task);
  if (!forest || (parts.length === 0 && faults.length > 0)) throw new LensError(faults[0].message);
  const sections: Attributes[] = [];
  for (const { piece, nodes } of parts) {
    const arrays = piece.arrays.filter(({ role }) => role === 'cell');
    const roles = [...(arrays[0]?.element.parent!.attributes ?? [])].filter(([role]) => ARRAY_ROLES.includes(role));
    sections.push(toAttributes(await readArrays(arrays, nodes, task), roles, false));
  }
  const counts = parts.map(({ nodes }) => nodes);
  const stored = sections.length > 1 ? appendAttributes(sections, counts) : (sections[0] ?? NO_ATTRIBUTES);
  const nodeData = document.version < 1 ? dataOfNodes(stored, placesInVersion0(forest, parts.length)) : stored;
  const fields = document.arrays.filter(({ element }) => element.parent!.name === 'FieldData');
  return treeGrid(forest, nodeData, await readArrays(fields, undefined, task));
}
