// The messages of volume rendering.
import type { Field } from './data/display';
import type { TexelCoding } from './data/texels';
import type { ValueRange } from './data/value-range';
import type { Vector } from './data/vector';
import type { Part } from './protocol';

export const NO_VOLUME =
  'Only a 3D image or rectilinear grid can be drawn as a volume. A Probe step on a grid makes one of other solid data.';

export interface VolumeRequest {
  readonly kind: 'volume';
  readonly part: Part;
  readonly field: Field;
}

/** A field on an even lattice of cells that fills a box. */
export interface Volume {
  readonly kind: 'volume';
  /** In drawn positions: a corner of the box, and the three edges that leave it. */
  readonly corner: Vector;
  readonly edges: readonly [Vector, Vector, Vector];
  readonly cells: Vector;
  /** Whether there is a texel for each cell. If not, there is one for each point. */
  readonly isByCell: boolean;
  /** With the first axis running fastest. */
  readonly texels: Uint16Array;
  readonly coding: TexelCoding;
  /** As `Colours` has it. */
  readonly range?: ValueRange;
  /** Whether the lattice is coarser than the data. */
  readonly reduced: boolean;
  /** A first picture, which the same part without `isCoarse` improves on. */
  readonly isCoarse: boolean;
}
