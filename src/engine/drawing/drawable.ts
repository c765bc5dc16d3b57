import type { DataArray } from '../../data/data-array';
import type { Dataset } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Field, Plane, ValueRange } from '../../protocol';
import { visibleRange } from './field-values';
import { slicePart, surfacePart, withVertexCells, type DrawnPart } from './parts';
import { placementOf, type Placement } from './placement';
import { RecentResults } from './recent-results';

/** One dataset, with the parts and ranges that have been worked out for it. */
export class Drawable {
  readonly placement: Placement;
  readonly drawn: Dataset;
  private surface?: DrawnPart;
  private readonly slices = new RecentResults<DrawnPart>(3);
  private readonly ranges = new RecentResults<ValueRange | undefined>(100);

  constructor(
    readonly dataset: Dataset,
    pieces?: DataArray,
  ) {
    this.placement = placementOf(dataset);
    const arrays = [...dataset.cellData.arrays, ...(pieces ? [pieces] : [])];
    this.drawn = withVertexCells({ ...dataset, cellData: { ...dataset.cellData, arrays } });
  }

  range(field: Field, task: Task): Promise<ValueRange | undefined> {
    return this.ranges.get(JSON.stringify(field), () => visibleRange(this.drawn, field, task));
  }

  async part(plane: Plane | undefined, task: Task): Promise<DrawnPart> {
    if (!plane) return (this.surface ??= await surfacePart(this.drawn, task));
    return this.slices.get(JSON.stringify(plane), () => slicePart(this.drawn, plane, this.placement, task));
  }
}
