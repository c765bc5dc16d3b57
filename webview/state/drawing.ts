import type { Style } from '../../src/data/display';
import type { Colours, DataSummary, Edges, Field, Geometry, Part, ValueRange } from '../../src/protocol';
import type { Volume } from '../../src/volume-protocol';

/** The file, or one step's result, as it is drawn. */
export interface DrawnPart {
  /** That of the step, or `SOURCE`. */
  readonly id: string;
  readonly part: Part;
  readonly data: DataSummary;
  readonly style: Style;
  /** Light adds nothing to a plane. */
  readonly isFlat: boolean;
  /** For a volume, its outline. */
  readonly geometry: Geometry;
  readonly volume?: Volume;
  /** The boxes of a partition's regions. */
  readonly boxes?: Geometry;
  readonly edges?: Edges;
  readonly field?: Field;
  readonly colours?: Colours;
  readonly rangeOverTime?: ValueRange;
}

/** Replies that belong together. They are shown all at once, so no picture is half old and half new. */
export interface Drawing {
  /** Of the file. Every part's positions are in its frame. */
  readonly data: DataSummary;
  readonly part: Part;
  readonly parts: readonly DrawnPart[];
}
