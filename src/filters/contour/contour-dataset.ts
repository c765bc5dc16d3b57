import { isWorthLoading, readsInPart } from '../../data/array-parts';
import { withoutArrays } from '../../data/data-array';
import { cellCount, isMesh, type Grid, type Mesh, type PointDataset } from '../../data/dataset';
import { pointDimensions } from '../../data/extent';
import { hiddenCells } from '../../data/ghosts';
import { stageOf, type Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { unlessDeclined } from '../../formats/fast/parts';
import { storedValuesOf } from '../../formats/fast/stream';
import { cellsReaching } from '../shared/cell-search';
import { hasCurvedCells } from '../shared/curved-cells';
import { idsOfMask, visibleAmong } from '../shared/extract-cells';
import { levelAmong, levelField, straightenedField, type FieldChoice, type LevelField } from '../shared/level-field';
import { MeshBuilder } from '../shared/mesh-builder';
import { requireArray } from '../shared/named-arrays';
import { CellCutter } from '../slice/cell-cutter';
import { hasOnlyPlainSolids, SolidCutter } from '../slice/solid-cutter';
import { GridContour } from './grid-contour';
import { levelArray, type LevelRun } from './level-array';

export interface ContourOptions extends FieldChoice {
  /** In rising order. */
  readonly levels: readonly number[];
  readonly refine: number;
  /** The level of a preview is likely to move, so its values are kept. */
  readonly isPreview?: boolean;
}

interface Contourer {
  readonly pointCount: number;
  addLevel(level: number, task: Task): void;
  finish(): Mesh;
}

class CellContour implements Contourer {
  private readonly builder: MeshBuilder;

  constructor(
    private readonly dataset: PointDataset,
    private readonly values: Numbers,
    private readonly hidden?: Uint8Array,
  ) {
    this.builder = new MeshBuilder(dataset);
  }

  get pointCount(): number {
    return this.builder.pointCount;
  }

  addLevel(level: number, task: Task): void {
    const { builder, dataset, values, hidden } = this;
    builder.forgetEdges();
    const valueAt = (point: number): number => values[point] - level;
    const cutter = new CellCutter(builder, { valueAt, zeroIsAbove: true, isPlane: false });
    const patches = isMesh(dataset) ? dataset.patches : undefined;
    const cells = cellsReaching(dataset, values, level, level, task);
    for (let i = 0; i < cells.length; i++) {
      if ((i & 0xfff) === 0) task.report('Contouring', i / cells.length);
      if (!hidden?.[cells[i]]) cutter.cut(cells[i], patches?.[cells[i]] ?? -1, 0);
    }
  }

  finish(): Mesh {
    return this.builder.finish('poly');
  }
}

/** An array of the cells moves to the points, where it is contoured. */
function withFieldOnPoints(dataset: PointDataset, { on, array }: LevelField): PointDataset {
  if (on === 'point') return dataset;
  const { pointData, cellData } = dataset;
  const { arrays, active } = withoutArrays(pointData, [array.name]);
  const roles = Object.entries(cellData.active).filter(([, name]) => name === array.name);
  return {
    ...dataset,
    pointData: { arrays: [...arrays, array], active: { ...active, ...Object.fromEntries(roles) } },
    cellData: withoutArrays(cellData, [array.name]),
  };
}

class SolidContour implements Contourer {
  private readonly cutter: SolidCutter;

  constructor(
    private readonly mesh: Mesh,
    private readonly values: Numbers,
    private readonly hidden: Uint8Array | undefined,
  ) {
    this.cutter = new SolidCutter(mesh, false);
  }

  get pointCount(): number {
    return this.cutter.pointCount;
  }

  at(point: number): number {
    return this.values[point];
  }

  addLevel(level: number, task: Task): void {
    const cells = visibleAmong(cellsReaching(this.mesh, this.values, level, level, task), this.hidden);
    this.cutter.cut(cells, { field: this, level, tolerance: 0, zeroIsAbove: true }, task);
  }

  finish(): Mesh {
    return this.cutter.finish();
  }
}

async function cellContourer(
  dataset: PointDataset,
  field: LevelField,
  options: ContourOptions,
  hidden: Uint8Array | undefined,
  task: Task,
): Promise<Contourer> {
  if (hasOnlyPlainSolids(dataset)) return new SolidContour(dataset, field.values, hidden);
  if (!hasCurvedCells(dataset)) return new CellContour(dataset, field.values, hidden);
  const isNear = new Uint8Array(cellCount(dataset));
  for (const level of options.levels.map((each) => levelAmong(field.values, each)))
    for (const cell of cellsReaching(dataset, field.values, level, level, task)) isNear[cell] = hidden?.[cell] ? 0 : 1;
  return new CellContour(...(await straightenedField(dataset, field, idsOfMask(isNear), options, task)));
}

function contourLevels(
  contourer: Contourer,
  held: (level: number) => number,
  options: ContourOptions,
  task: Task,
): Mesh {
  const { levels, component } = options;
  const runs = levels.map((level, i): LevelRun => {
    const stage = levels.length > 1 ? stageOf(task, `Value ${i + 1} of ${levels.length}`, i, levels.length) : task;
    // Levels that the array's type cannot tell apart would give the same surface twice.
    if (i === 0 || held(level) !== held(levels[i - 1])) contourer.addLevel(held(level), stage);
    return { level, end: contourer.pointCount };
  });
  const mesh = contourer.finish();
  const arrays = mesh.pointData.arrays.map((array) =>
    array.name === options.array ? levelArray(array, component, runs) : array,
  );
  return { ...mesh, pointData: { ...mesh.pointData, arrays } };
}

function isVolume(dataset: PointDataset): dataset is Grid {
  return !isMesh(dataset) && pointDimensions(dataset.extent).every((count) => count > 1);
}

/** A large volume that is not yet loaded is cut as it is read, unless each of several levels would read it again. */
async function contourAsRead(grid: Grid, options: ContourOptions, task: Task): Promise<Mesh | undefined> {
  const { on, array } = requireArray(grid, options.array, 'array');
  const stored = on === 'point' && array.components === 1 && !options.component && storedValuesOf(array);
  if (!stored || !readsInPart(array, 0) || (options.levels.length > 1 && isWorthLoading(array))) return undefined;
  const contourer = new GridContour(grid, stored, await hiddenCells(grid, task));
  return unlessDeclined(() =>
    contourLevels(contourer, stored.type === 'Float32' ? Math.fround : Number, options, task),
  );
}

export async function contourDataset(input: PointDataset, options: ContourOptions, task: Task): Promise<Mesh> {
  const asRead = !options.isPreview && isVolume(input) && (await contourAsRead(input, options, task));
  if (asRead) return asRead;
  const field = await levelField(input, options, task);
  const { values } = field;
  const dataset = withFieldOnPoints(input, field);
  const hidden = await hiddenCells(dataset, task);
  const cut = (by: Contourer): Mesh => contourLevels(by, (level) => levelAmong(values, level), options, task);
  const quick = isVolume(dataset) && unlessDeclined(() => cut(new GridContour(dataset, { values }, hidden)));
  return quick || cut(await cellContourer(dataset, field, options, hidden, task));
}
