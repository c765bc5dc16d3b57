/** The names of a block's groups, outermost first, and last its own. */
export type BlockPath = readonly string[];

export function pathKey(path: BlockPath): string {
  return JSON.stringify(path);
}

/** A path for each block that no other has: a repeated name gets a number. */
export function blockPaths(blocks: readonly { readonly name: string; readonly groups?: BlockPath }[]): BlockPath[] {
  const uses = new Map<string, number>();
  return blocks.map(({ name, groups = [] }, number) => {
    const own = name || `Block ${number}`;
    const key = pathKey([...groups, own]);
    const use = (uses.get(key) ?? 0) + 1;
    uses.set(key, use);
    return [...groups, use > 1 ? `${own} (${use})` : own];
  });
}

/** A test of whether a path is one of `nodes`, or lies below one. */
export function isWithin(nodes: readonly BlockPath[]): (path: BlockPath) => boolean {
  const keys = new Set(nodes.map(pathKey));
  return (path) => keys.size > 0 && path.some((_, depth) => keys.has(pathKey(path.slice(0, depth + 1))));
}
