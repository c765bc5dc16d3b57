import { withoutArrays } from '../../data/data-array';
import { cellCount, isMesh, type Mesh, type PointDataset } from '../../data/dataset';
import { pointDimensions } from '../../data/extent';
import { hiddenCells } from '../../data/ghosts';
import { stageOf, type Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { cellsReaching } from '../shared/cell-search';
import { hasCurvedCells } from '../shared/curved-cells';
import { idsOfMask, visibleAmong } from '../shared/extract-cells';
import { levelAmong, straightenedField, type FieldChoice, type LevelField } from '../shared/level-field';
import { MeshBuilder } from '../shared/mesh-builder';
import { CellCutter } from '../slice/cell-cutter';
import { hasOnlyPlainSolids, SolidCutter } from '../slice/solid-cutter';
import { GridContour } from './grid-contour';
import { levelArray, type LevelRun } from './level-array';

export interface ContourOptions extends FieldChoice {
  /** In rising order. */
  readonly levels: readonly number[];
  readonly refine: number;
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

async function contourerFor(
  input: PointDataset,
  field: LevelField,
  options: ContourOptions,
  task: Task,
): Promise<Contourer> {
  const dataset = withFieldOnPoints(input, field);
  const hidden = await hiddenCells(dataset, task);
  if (!isMesh(dataset) && pointDimensions(dataset.extent).every((count) => count > 1))
    return new GridContour(dataset, field.values, hidden);
  if (hasOnlyPlainSolids(dataset)) return new SolidContour(dataset, field.values, hidden);
  if (!hasCurvedCells(dataset)) return new CellContour(dataset, field.values, hidden);
  const isNear = new Uint8Array(cellCount(dataset));
  for (const level of options.levels.map((each) => levelAmong(field.values, each)))
    for (const cell of cellsReaching(dataset, field.values, level, level, task)) isNear[cell] = hidden?.[cell] ? 0 : 1;
  return new CellContour(...(await straightenedField(dataset, field, idsOfMask(isNear), options, task)));
}

export async function contourDataset(
  input: PointDataset,
  field: LevelField,
  options: ContourOptions,
  task: Task,
): Promise<Mesh> {
  const { levels, component } = options;
  const contourer = await contourerFor(input, field, options, task);
  const runs = levels.map((level, i): LevelRun => {
    const stage = levels.length > 1 ? stageOf(task, `Value ${i + 1} of ${levels.length}`, i, levels.length) : task;
    const held = levelAmong(field.values, level);
    // Levels that the array's type cannot tell apart would give the same surface twice.
    if (i === 0 || held !== levelAmong(field.values, levels[i - 1])) contourer.addLevel(held, stage);
    return { level, end: contourer.pointCount };
  });
  const mesh = contourer.finish();
  const arrays = mesh.pointData.arrays.map((array) =>
    array.name === options.array ? levelArray(array, component, runs) : array,
  );
  return { ...mesh, pointData: { ...mesh.pointData, arrays } };
}
