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
import { meshOfCut, type EdgeCut } from '../shared/edge-cut';
import { idsOfMask, visibleAmong } from '../shared/extract-cells';
import { levelAmong, levelField, straightenedField, type FieldChoice, type LevelField } from '../shared/level-field';
import { MeshBuilder } from '../shared/mesh-builder';
import { requireArray } from '../shared/named-arrays';
import { CellCutter } from '../slice/cell-cutter';
import { cutSolids, hasOnlyPlainSolids } from '../slice/solid-cutter';
import { contourGrid } from './grid-contour';
import { levelArray, type LevelRun } from './level-array';
import { joinedTriangles } from './tidy-triangles';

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

/** For ways that cut each level by itself. */
class EdgeContour implements Contourer {
  pointCount = 0;
  private readonly levels: EdgeCut[] = [];

  constructor(
    private readonly source: PointDataset,
    private readonly cut: (level: number, task: Task) => EdgeCut,
  ) {}

  addLevel(level: number, task: Task): void {
    const cut = this.cut(level, task);
    this.levels.push(cut);
    this.pointCount += cut.fractions.length;
  }

  finish(): Mesh {
    return meshOfCut(this.source, joinedTriangles(this.levels));
  }
}

function isVolume(dataset: PointDataset): dataset is Grid {
  return !isMesh(dataset) && pointDimensions(dataset.extent).every((count) => count > 1);
}

/** One that uses WebAssembly, and so may decline. */
function quickContourer(dataset: PointDataset, values: Numbers, hidden: Uint8Array | undefined): Contourer | undefined {
  if (isVolume(dataset))
    return new EdgeContour(dataset, (level, task) => contourGrid(dataset, { values }, level, hidden, task));
  if (!hasOnlyPlainSolids(dataset)) return undefined;
  return new EdgeContour(dataset, (level, task) => {
    const cells = visibleAmong(cellsReaching(dataset, values, level, level, task), hidden);
    return cutSolids(dataset, cells, { values, level, tolerance: 0, zeroIsAbove: true }, task);
  });
}

async function cellContourer(
  dataset: PointDataset,
  field: LevelField,
  options: ContourOptions,
  hidden: Uint8Array | undefined,
  task: Task,
): Promise<Contourer> {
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

/** A large volume that is not yet loaded is cut as it is read, unless each of several levels would read it again. */
async function contourAsRead(grid: Grid, options: ContourOptions, task: Task): Promise<Mesh | undefined> {
  const { on, array } = requireArray(grid, options.array, 'array');
  const stored = on === 'point' && array.components === 1 && !options.component && storedValuesOf(array);
  if (!stored || !readsInPart(array, 0) || (options.levels.length > 1 && isWorthLoading(array))) return undefined;
  const hidden = await hiddenCells(grid, task);
  const contourer = new EdgeContour(grid, (level, stage) => contourGrid(grid, stored, level, hidden, stage));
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
  const quick = quickContourer(dataset, values, hidden);
  return (quick && unlessDeclined(() => cut(quick))) ?? cut(await cellContourer(dataset, field, options, hidden, task));
}
