import { polyCellType } from '../../data/cells/cell-types';
import { loadedArray, type DataArray } from '../../data/data-array';
import type { Cells } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import { Growable, idList } from '../../data/growable';
import { formatCount } from '../../data/wording';

const MOST_POINTS = 2 ** 23;

/** Gathers streamlines, each as one cell that runs with the flow. */
export class Lines {
  private readonly points = new Growable<Float64Array>(new Float64Array());
  private readonly times = new Growable<Float64Array>(new Float64Array());
  private readonly offsets = idList(0);
  private readonly seeds = idList();
  private readonly endings = idList();

  get count(): number {
    return this.seeds.length;
  }

  /** Both lists hold x, y, z and time for each point, from the seed outwards; only `ahead` has the seed. */
  add(seed: number, behind: readonly number[], ahead: readonly number[], ending: number): void {
    if (behind.length + ahead.length < 8) return;
    for (let at = behind.length - 4; at >= 0; at -= 4) this.addPoint(behind, at);
    for (let at = 0; at < ahead.length; at += 4) this.addPoint(ahead, at);
    if (this.times.length > MOST_POINTS) {
      const cause = `These lines have more than ${formatCount(MOST_POINTS)} points.`;
      throw new ParameterError(`${cause} Take fewer seeds or a shorter length.`, 'maxLength');
    }
    this.offsets.push(this.times.length);
    this.seeds.push(seed);
    this.endings.push(ending);
  }

  private addPoint(states: readonly number[], at: number): void {
    for (let axis = 0; axis < 3; axis++) this.points.push(states[at + axis]);
    this.times.push(states[at + 3]);
  }

  finish(): { points: Float64Array; cells: Cells; time: DataArray; cellArrays: DataArray[] } {
    const offsets = this.offsets.finish();
    const types = new Uint8Array(this.count).map((_, line) => polyCellType(1, offsets[line + 1] - offsets[line]));
    return {
      points: this.points.finish(),
      cells: { types, offsets, connectivity: new Int32Array(this.times.length).map((_, point) => point) },
      time: loadedArray('IntegrationTime', 'Float64', 1, this.times.finish()),
      cellArrays: [
        loadedArray('SeedIds', 'Int32', 1, this.seeds.finish()),
        loadedArray('ReasonForTermination', 'Int32', 1, this.endings.finish()),
      ],
    };
  }
}
