import type { DataArray } from '../data/data-array';
import type { Block, Dataset } from '../data/dataset';
import { MissingArray } from '../data/errors';
import type { Arguments, FilterSummary, Given, Schema } from '../data/parameters';
import type { Regions } from '../data/regions';
import { stageOf, type Task } from '../data/task';
import type { Moment } from '../data/time';
import { withPoints } from '../data/trees/leaf-mesh';
import { plural } from '../data/wording';

/** What a step can reach besides its input. */
export interface Context {
  readonly task: Task;
  /** The result is only drawn, so a huge grid may be thinned and curved cells should look smooth. */
  readonly isPreview: boolean;
  /** The next step takes only the surface, so cells may be hidden in the place of being removed. */
  readonly feedsSurface?: boolean;
  /** Those of the step's input. */
  times(): Promise<readonly number[]>;
  inputAt(time: number, task: Task): Promise<readonly Block[]>;
  /** For work that is the same whichever time is shown. A viewer keeps it for as long as the files stay as they are. */
  timeless<T>(key: string, compute: () => Promise<T>): Promise<T>;
  /** The blocks of another file, at the same time. With no path, the same file; with a revision, as git has it. */
  open(path: string | undefined, revision?: string): Promise<readonly Block[]>;
}

/** Rows that a step finds, such as one for each fragment. */
export interface ResultTable {
  readonly name: string;
  /** Each has a tuple for each row. */
  readonly columns: readonly DataArray[];
  /** The column against which the others are plotted. */
  readonly plotAlong?: string;
  /** A row stands for the cells of the result whose cell array of this name equals its column of this name. */
  readonly selectsBy?: string;
}

export interface Outcome {
  readonly blocks: readonly Block[];
  /** A .csv file takes the first. */
  readonly tables?: readonly ResultTable[];
  /** The boxes of a partition. The blocks then have the cell arrays `region` and `rank`. */
  readonly regions?: Regions;
  /** What the user should know about the result. */
  readonly notes?: readonly string[];
  /** A preview that comes from a subsample. */
  readonly isReduced?: boolean;
}

/** Some cells that reach a plane lie behind it, or all only touch it from the front. */
export type Side = 'behind' | 'touching';

export interface Filter<S extends Schema = Schema> extends FilterSummary<S> {
  apply(input: readonly Block[], args: Arguments<S>, context: Context): Promise<Outcome>;
  /** Values that suit the data, for parameters that were left out. Arrays are chosen before; a point is the centre. */
  suggest?(input: readonly Block[], given: Partial<Arguments<S>>, task: Task): Promise<Partial<Arguments<S>>>;
  /** Arrays that suit it better than the active ones, as their values show. */
  preferArrays?(input: readonly Block[], given: Given, task: Task): Promise<Partial<Arguments<S>>>;
  /** Values that others imply, as a `radius` implies the shape "sphere". They go before defaults. */
  implied?(given: Given): Given;
  /** Its results on the pieces of a dataset, put together, are its result on the whole. `piece` may have no blocks. */
  isPiecewise?(args: Arguments<S>, piece: readonly Block[]): boolean;
  /** Values that suit all times and pieces, for parameters whose suggestion only stands for "no limit". */
  openEnds?(given: Given): Given;
  /** It would take the wall between two pieces of a grid for a border, so a piece comes with the cells around it. */
  readonly findsWalls?: boolean;
  /** For a step that cuts. What it gives for a touching piece counts only if no piece is behind. */
  sideOf?(piece: readonly Block[], args: Arguments<S>, task: Task): Promise<Side | undefined>;
  /** For a step that changes which times there are. */
  mapTimes?(moments: readonly Moment[], args: Arguments<S>): Moment[];
}

/** A filter that takes each block by itself. */
export interface BlockFilter<S extends Schema> extends Omit<Filter<S>, 'apply'> {
  /** Other filters are given the mesh of a tree grid's leaves. */
  readonly takesTrees?: boolean;

  run(input: Dataset, args: Arguments<S>, task: Task, isPreview: boolean): Promise<Dataset>;
}

export function defineFilter<const S extends Schema>(filter: Filter<S>): Filter<S> {
  return filter;
}

/** Runs a job on each block. One that lacks an array is left out, or with `keepsCells` as it is, unless all do. */
export async function eachBlock(
  input: readonly Block[],
  task: Task,
  run: (dataset: Dataset, task: Task) => Promise<Dataset>,
  keepsCells = false,
): Promise<Outcome> {
  const blocks: Block[] = [];
  const lacks: MissingArray[] = [];
  for (const [number, block] of input.entries()) {
    const stage =
      input.length > 1 ? stageOf(task, `Block ${number + 1} of ${input.length}`, number, input.length) : task;
    try {
      const dataset = await run(block.dataset, stage);
      const { name, groups, level, pieces } = block;
      blocks.push({ name, groups, dataset, ...(keepsCells && { level, pieces }) });
    } catch (error) {
      if (!(error instanceof MissingArray)) throw error;
      if (lacks.push(error) === input.length) throw lacks[0];
      if (keepsCells) blocks.push(block);
    }
  }
  if (lacks.length === 0) return { blocks };
  return { blocks, notes: [`It skips ${plural(lacks.length, 'block')} of ${input.length}. ${lacks[0].message}`] };
}

export function defineBlockFilter<const S extends Schema>(filter: BlockFilter<S>): Filter<S> {
  return {
    ...filter,
    apply: (input, args, { task, isPreview }) =>
      eachBlock(
        input,
        task,
        (dataset, stage) =>
          filter.run(filter.takesTrees ? dataset : withPoints(dataset, stage), args, stage, isPreview),
        filter.keepsCells,
      ),
  };
}
