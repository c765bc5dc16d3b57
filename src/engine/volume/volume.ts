import { arrayNamed } from '../../data/data-array';
import { cellCount, type Dataset, type Grid } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { AXES, product } from '../../data/extent';
import { hiddenCells } from '../../data/ghosts';
import { stageOf, type Task } from '../../data/task';
import { codingOf, TexelCoder } from '../../data/texels';
import { joinRanges, rangeOf, type ValueRange } from '../../data/value-range';
import type { Numbers } from '../../data/value-types';
import { along, subtract, type Vector } from '../../data/vector';
import { MASK_ARRAY } from '../../filters/probe/sampled-arrays';
import { reduceGrid } from '../../filters/shared/reduce-grid';
import type { Field, Frame } from '../../protocol';
import { NO_VOLUME, type Volume } from '../../volume-protocol';
import { fieldValues } from '../drawing/field-values';
import { hasField, type Scene } from '../drawing/scene';
import { fitsLattice, latticeOver, MOST_CELLS, wallsOf, type Lattice } from './lattice';
import { TexelBlock, type GridField } from './texel-block';

/** For a first picture. */
const FIRST_CELLS = 100 ** 3;

/** A probe has no value where it missed the data. */
async function valuesOf(dataset: Dataset, field: Field, task: Task): Promise<Numbers> {
  const values = await fieldValues(dataset, field, task);
  if (field.on === 'cell' || !arrayNamed(dataset.pointData, MASK_ARRAY)) return values;
  const isValid = await fieldValues(dataset, { on: 'point', name: MASK_ARRAY, component: 0 }, task);
  if (!isValid.includes(0)) return values;
  const masked = new Float64Array(values);
  for (let point = 0; point < masked.length; point++) if (!isValid[point]) masked[point] = NaN;
  return masked;
}

function boxOf({ axes, start, size }: Lattice, { centre, scale }: Frame): Pick<Volume, 'corner' | 'edges'> {
  const scaled = (vector: Vector, times: number): Vector => vector.map((part) => (part * times) / scale) as Vector;
  const corner = AXES.reduce<Vector>((sum, axis) => along(sum, axes[axis], start[axis]), [0, 0, 0]);
  const [u, v, w] = AXES.map((axis) => scaled(axes[axis], size[axis]));
  return { corner: scaled(subtract(corner, centre), 1), edges: [u, v, w] };
}

/** Coarse levels come first. A block that lacks the array is left out. */
async function gridsOf(
  scene: Scene,
  field: Field,
  mostCells: number,
  task: Task,
): Promise<(GridField & { isThinned: boolean })[]> {
  const levelOf = ({ number }: Scene['shown'][number]): number => scene.blocks[number].level ?? 0;
  const isByBlock = scene.isBlockField(field);
  const grids = [];
  for (const { number, drawable } of [...scene.shown].sort((a, b) => levelOf(a) - levelOf(b))) {
    if (!isByBlock && scene.blocks.length > 1 && !hasField(drawable, field)) continue;
    // A large grid is thinned before it is read, so that only a part of its array need be in memory.
    const grid = reduceGrid(drawable.drawn as Grid, product, mostCells);
    const values = isByBlock ? new Int32Array(cellCount(grid)).fill(number) : await valuesOf(grid, field, task);
    grids.push({
      walls: wallsOf(grid)!,
      values,
      hidden: await hiddenCells(grid, task),
      isThinned: grid !== drawable.drawn,
    });
  }
  return grids;
}

/** The blocks that are shown, on one lattice. The range takes in `wider`. */
export async function volumeOf(
  scene: Scene,
  field: Field,
  {
    frame,
    wider,
    isCoarse = false,
  }: { readonly frame: Frame; readonly wider?: ValueRange; readonly isCoarse?: boolean },
  task: Task,
): Promise<Volume> {
  const all = scene.blocks.map(({ dataset }) => dataset);
  if (!fitsLattice(all)) throw new LensError(NO_VOLUME);
  const grids = await gridsOf(scene, field, isCoarse ? FIRST_CELLS : MOST_CELLS, task);
  const isThinned = grids.some((grid) => grid.isThinned);
  const lattice = latticeOver(grids.length > 0 ? grids.map(({ walls }) => walls) : all.map((each) => wallsOf(each)!));
  const known = await scene.range(field, task);
  const own =
    known && !known.isSampled
      ? known
      : joinRanges([known, ...grids.map(({ values, hidden }) => (hidden ? undefined : rangeOf(values)))]);
  const [coding, isByCell] = [codingOf(own ?? { min: 0, max: 0 }), field.on === 'cell'];
  const block = new TexelBlock(lattice, isByCell, new TexelCoder(coding));
  grids.forEach((grid, i) => block.add(grid, stageOf(task, 'Sampling the volume', i, grids.length)));
  return {
    ...{ kind: 'volume', ...boxOf(lattice, frame), cells: lattice.cells },
    ...{ isByCell, coding, texels: block.finish(), range: joinRanges([wider, own]) },
    reduced: lattice.reduced || isThinned,
    isCoarse: isCoarse && isThinned,
  };
}
