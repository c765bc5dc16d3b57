import { gatherAttributes } from '../array-parts';
import { NO_ATTRIBUTES, type Attributes, type DataArray } from '../data-array';
import type { Forest, TreeGrid } from '../dataset';
import { idList } from '../growable';
import { walkLeaves } from './walk';

/** Its leaves are the cells, so cell data is what the leaves hold of the node data. */
export function treeGrid(
  forest: Forest,
  nodeData: Attributes,
  fieldData: readonly DataArray[],
  depth = forest.levels - 1,
): TreeGrid {
  const found = idList();
  walkLeaves(forest, depth, (node) => found.push(node));
  const leaves = found.finish();
  const cellData = dataOfNodes(nodeData, leaves);
  return { kind: 'tree', forest, depth, leaves, nodeData, pointData: NO_ATTRIBUTES, cellData, fieldData };
}

export function dataOfNodes(nodeData: Attributes, nodes: Int32Array): Attributes {
  return gatherAttributes(nodeData, nodes);
}

/** The same trees cut off below a level, where 0 is the roots. A node that is cut shows its own values, as in VTK. */
export function limitDepth(grid: TreeGrid, depth: number): TreeGrid {
  const limit = Math.min(depth, grid.forest.levels - 1);
  return limit === grid.depth ? grid : treeGrid(grid.forest, grid.nodeData, grid.fieldData, limit);
}
