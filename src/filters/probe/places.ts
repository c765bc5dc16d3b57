import type { Block } from '../../data/dataset';
import { Growable, idList } from '../../data/growable';
import type { Task } from '../../data/task';
import type { Stencils } from '../../data/tuples';
import { CellFinder } from '../locator/cell-finder';
import { NOISE, type Hit } from '../locator/hit';

/** The places that lie in one block, each with its cell and the weights of the block's points. */
export interface Share extends Stencils {
  readonly block: number;
  /** Which of all the places these are. */
  readonly places: Int32Array;
  readonly cells: Int32Array;
}

export interface Placement {
  /** 1 for each place that lies in the data. */
  readonly valid: Int8Array;
  readonly shares: readonly Share[];
}

class ShareBuilder {
  private readonly places = idList();
  private readonly cells = idList();
  private readonly offsets = idList(0);
  private readonly ids = idList();
  private readonly weights = new Growable<Float64Array>(new Float64Array());

  add(place: number, { cell, count, ids, weights }: Hit, isNearest: boolean): void {
    let heaviest = 0;
    for (let i = 1; i < count && isNearest; i++) if (weights[i] >= weights[heaviest]) heaviest = i;
    for (let i = 0; i < count; i++) {
      // A point with no say must not spread its NaN.
      if (isNearest ? i !== heaviest : Math.abs(weights[i]) < NOISE / 100) continue;
      this.ids.push(ids[i]);
      this.weights.push(isNearest ? 1 : weights[i]);
    }
    this.places.push(place);
    this.cells.push(cell);
    this.offsets.push(this.ids.length);
  }

  finish(block: number): Share {
    const [places, cells, offsets] = [this.places.finish(), this.cells.finish(), this.offsets.finish()];
    return { block, places, cells, offsets, ids: this.ids.finish(), weights: this.weights.finish() };
  }
}

/** With `isNearest`, each place takes all from the point that has most weight there. */
export async function findPlaces(
  blocks: readonly Block[],
  points: ArrayLike<number>,
  { tolerance = 0, isNearest = false },
  task: Task,
): Promise<Placement> {
  const finder = (await CellFinder.create(blocks, task)).narrowed(points, tolerance);
  const valid = new Int8Array(points.length / 3);
  const builders: (ShareBuilder | undefined)[] = blocks.map(() => undefined);
  for (let place = 0; place < valid.length; place++) {
    if ((place & 0xff) === 0) task.report('Finding cells', place / valid.length);
    if (!finder.find(points[3 * place], points[3 * place + 1], points[3 * place + 2], tolerance)) continue;
    valid[place] = 1;
    (builders[finder.hit.block] ??= new ShareBuilder()).add(place, finder.hit, isNearest);
  }
  return { valid, shares: builders.flatMap((builder, block) => builder?.finish(block) ?? []) };
}
