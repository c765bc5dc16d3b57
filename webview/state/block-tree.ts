import { isWithin, pathKey, type BlockPath } from '../../src/data/block-paths';
import type { BlockSummary } from '../../src/protocol';

export interface BlockNode {
  readonly path: BlockPath;
  readonly children: BlockNode[];
  /** The blocks at and below it. */
  readonly blocks: BlockSummary[];
}

export function blockTree(blocks: readonly BlockSummary[]): BlockNode {
  const root: BlockNode = { path: [], children: [], blocks: [...blocks] };
  const nodes = new Map<string, BlockNode>();
  for (const block of blocks) {
    let parent = root;
    for (let depth = 1; depth <= block.path.length; depth++) {
      const path = block.path.slice(0, depth);
      let node = nodes.get(pathKey(path));
      if (!node) parent.children.push((node = { path, children: [], blocks: [] }));
      nodes.set(pathKey(path), node);
      node.blocks.push(block);
      parent = node;
    }
  }
  return root;
}

/** The outermost nodes whose blocks are all hidden. A group then stays hidden at times when it has other blocks. */
export function hiddenNodes(root: BlockNode, isHidden: (path: BlockPath) => boolean): BlockPath[] {
  return root.children.flatMap((node) =>
    node.blocks.every(({ path }) => isHidden(path)) ? [node.path] : hiddenNodes(node, isHidden),
  );
}

export function withVisibility(
  root: BlockNode,
  hidden: readonly BlockPath[],
  node: BlockNode,
  isShown: boolean,
): BlockPath[] {
  const [wasHidden, isChanged] = [
    isWithin(hidden),
    isWithin(node === root ? root.children.map(({ path }) => path) : [node.path]),
  ];
  return hiddenNodes(root, (path) => (isChanged(path) ? !isShown : wasHidden(path)));
}
