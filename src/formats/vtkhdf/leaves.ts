import { groupIn, numbersOf, textOf, type Group, type Node } from '../hdf5/tree';
import type { HdfFault } from './fault';
import { linkFault } from './store';

/** A group that holds one dataset, and its place among the blocks. */
export interface Leaf {
  readonly group: Group;
  readonly name: string;
  readonly groups: readonly string[];
}

export const COMPOSITE_TYPES = ['MultiBlockDataSet', 'PartitionedDataSetCollection'];

/** The name of the block that a soft link of the assembly leads to. */
export function linkedBlock(path: string, target: string | undefined): string | undefined {
  return path.startsWith('/VTKHDF/Assembly/') ? /^\/?VTKHDF\/([^/]+)\/?$/.exec(target ?? '')?.[1] : undefined;
}

/** The first files have no `Type`, and are told apart by what they hold. */
export function typeOf(group: Group): string | undefined {
  if (group.attributes.has('Type') || group.path !== '/VTKHDF') return textOf(group, 'Type');
  if (group.attributes.has('WholeExtent')) return 'ImageData';
  return group.children.has('Types') ? 'UnstructuredGrid' : undefined;
}

/** A block without a type is empty. */
export function leavesOf(root: Group, faults: HdfFault[]): Leaf[] {
  if (!COMPOSITE_TYPES.includes(typeOf(root) ?? '')) return [{ group: root, name: '', groups: [] }];
  const visit = (entry: Node, groups: readonly string[]): Leaf[] => {
    const block = entry.kind === 'link' ? linkedBlock(entry.path, entry.target) : undefined;
    const node = block === undefined ? entry : (root.children.get(block) ?? entry);
    if (node.kind === 'link') faults.push(linkFault(node));
    if (node.kind !== 'group') return [];
    if (typeOf(node)) return [{ group: node, name: entry.name, groups }];
    if (!node.path.startsWith('/VTKHDF/Assembly/')) return [];
    return [...node.children.values()].flatMap((child) => visit(child, [...groups, entry.name]));
  };
  const assembly = groupIn(root, 'Assembly');
  const listed = [...(assembly?.children.values() ?? [])].flatMap((child) => visit(child, []));
  if (assembly && typeOf(root) === 'MultiBlockDataSet') return listed;
  // A collection holds each of its datasets once, whether its assembly names it often or never.
  const indexOf = (node: Node): number => numbersOf(node, 'Index')?.[0] ?? 0;
  const blocks = [...root.children.values()]
    .filter((node) => node !== assembly)
    .sort((a, b) => indexOf(a) - indexOf(b));
  const seen = new Set<Group>();
  return [...listed, ...blocks.flatMap((node) => visit(node, []))].filter(
    ({ group }) => !seen.has(group) && seen.add(group),
  );
}
