import type { DataArray } from '../../data/data-array';
import { cellCount, type Dataset } from '../../data/dataset';
import type { Task } from '../../data/task';
import { OWN_CELL_ARRAY } from '../../data/viewer-arrays';
import type { Field, ValueRange } from '../../protocol';
import { cellIds, withCellArrays } from './added-arrays';
import { visibleRange } from './field-values';
import { surfacePart, withVertexCells, type DrawnPart } from './parts';
import { placementOf, type Placement } from './placement';
import { RecentResults } from './recent-results';

/** One dataset, with the surface and ranges that have been worked out for it. */
export class Drawable {
  readonly placement: Placement;
  readonly drawn: Dataset;
  private part?: DrawnPart;

  private readonly ranges = new RecentResults<ValueRange | undefined>(100);

  constructor(
    readonly dataset: Dataset,
    pieces: DataArray | undefined,
    isOfFile: boolean,
  ) {
    this.placement = placementOf(dataset);
    const drawn = withVertexCells(dataset);
    const added = [
      ...(pieces?.tuples === cellCount(drawn) ? [pieces] : []),
      ...(isOfFile ? [cellIds(cellCount(drawn))] : []),
    ];
    this.drawn = withCellArrays(drawn, added);
  }

  range(field: Field, task: Task): Promise<ValueRange | undefined> {
    return this.ranges.get(JSON.stringify(field), () => visibleRange(this.drawn, field, task));
  }

  async surface(task: Task): Promise<DrawnPart> {
    const ids = cellIds(cellCount(this.drawn), OWN_CELL_ARRAY);
    return (this.part ??= await surfacePart(withCellArrays(this.drawn, [ids]), task));
  }
}
