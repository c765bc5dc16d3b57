import type { Task } from '../data/task';
import type { ValueType } from '../data/value-types';
import type { Edit } from '../formats/bytes/edits';
import type { StoredArray } from '../formats/stored-array';
import type { ValueEdit } from './rewrite-values';

export type Section = 'point' | 'cell';

/** How a format words and repairs the faults that all formats share. */
export interface Dialect<A extends StoredArray> {
  sectionName(section: Section): string;
  typeName(type: ValueType): string;
  setType(array: A, type: ValueType): Edit[];
  /** The words that declare a number of components, and the edits that do; nothing where the format cannot. */
  setComponents(array: A, components: number): { readonly remedy: string; readonly edits: Edit[] } | undefined;
  /** Moves arrays to the other section. */
  move(arrays: readonly A[], to: Section): Edit[];
  /** Changes values, keeping each array's encoding. */
  rewrite(changes: ReadonlyMap<A, ValueEdit>, task: Task): Promise<Edit[]>;
}
