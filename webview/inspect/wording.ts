import type { Item } from '../../src/inspect-protocol';
import type { DataSummary } from '../../src/protocol';

export function itemTitle({ on, id }: Item): string {
  return `${on === 'point' ? 'Point' : 'Cell'} ${id}`;
}

/** Nothing where there is only one block. */
export function blockName({ blocks }: DataSummary, block: number): string | undefined {
  return blocks?.at(block)?.path.join(' / ');
}
