import { LensError } from '../../data/errors';
import { quoted } from '../../data/wording';
import type { Node } from '../hdf5/tree';

export type FaultCode =
  | 'signature'
  | 'truncated'
  | 'hdf5-damage'
  | 'file-version'
  | 'type-name'
  | 'missing-line'
  | 'missing-file'
  | 'count'
  | 'extent'
  | 'array-length'
  | 'wrong-section'
  | 'components'
  | 'value-type'
  | 'compressor'
  | 'cell-offsets';

/** What is wrong at a group or dataset or, without one, with the whole file. */
export class HdfFault extends LensError {
  constructor(
    readonly code: FaultCode,
    readonly node: Node | undefined,
    message: string,
    /** VTK reads the file all the same. */
    readonly isHarmless = false,
  ) {
    super(message);
  }
}

/** A node's path as messages give it. */
export function named({ path }: Node): string {
  return quoted(path.replace(/^\/VTKHDF\//, ''));
}

export function shapeText(shape: readonly number[]): string {
  return `[${shape.join(' × ')}]`;
}
