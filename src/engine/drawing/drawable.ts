import type { Dataset } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Colours, Edges, Field, Geometry, Plane, ValueRange } from '../../protocol';
import { edgesOf } from './edges';
import { compactValues, fieldValues, visibleRange } from './field-values';
import { slicePart, surfacePart, withVertexCells, type DrawnPart } from './parts';
import { framedPositions, placementOf, type Placement } from './placement';
import { primitivesOf } from './primitives';
import { RecentResults } from './recent-results';

/** One dataset, with the parts and ranges that have been worked out for it. */
export class Drawable {
  readonly placement: Placement;
  readonly drawn: Dataset;
  private surface?: DrawnPart;
  private readonly slices = new RecentResults<DrawnPart>(3);
  private readonly ranges = new RecentResults<ValueRange | undefined>(100);

  constructor(readonly dataset: Dataset) {
    this.placement = placementOf(dataset);
    this.drawn = withVertexCells(dataset);
  }

  async geometry(plane: Plane | undefined, task: Task): Promise<Geometry> {
    const { mesh, reduced } = await this.part(plane, task);
    const positions = framedPositions(mesh.points, this.placement.frame);
    return { kind: 'geometry', positions, reduced, ...primitivesOf(mesh, positions, task) };
  }

  async edges(plane: Plane | undefined, task: Task): Promise<Edges> {
    return { kind: 'edges', ...edgesOf((await this.part(plane, task)).mesh, task) };
  }

  async colours(plane: Plane | undefined, field: Field, task: Task): Promise<Colours> {
    const range = await this.ranges.get(JSON.stringify(field), () => visibleRange(this.drawn, field, task));
    const { mesh } = await this.part(plane, task);
    return { kind: 'colours', range, values: compactValues(await fieldValues(mesh, field, task), range) };
  }

  private async part(plane: Plane | undefined, task: Task): Promise<DrawnPart> {
    if (!plane) return (this.surface ??= await surfacePart(this.drawn, task));
    return this.slices.get(JSON.stringify(plane), () => slicePart(this.drawn, plane, this.placement, task));
  }
}
