import { hideCoveredCells } from '../../data/amr';
import { blockPaths, isWithin, type BlockPath } from '../../data/block-paths';
import { arrayNamed, NO_ATTRIBUTES } from '../../data/data-array';
import { cellCount, NO_CELLS, pointCount, type Block, type Dataset, type Mesh } from '../../data/dataset';
import { joinMeshes } from '../../data/join-meshes';
import { stageOf, type Task } from '../../data/task';
import { cornersOf } from '../../data/vector';
import { BLOCK_ARRAY } from '../../data/viewer-arrays';
import { attributesOn } from '../../filters/shared/named-arrays';
import type { Colours, Edges, Field, Frame, Geometry, ValueRange } from '../../protocol';
import { blockNumbers, withCellArrays } from './added-arrays';
import { FIRST_DETAIL, FULL_DETAIL, withinDetail } from './coarsen';
import { Drawable } from './drawable';
import { edgesOf } from './edges';
import { coloursOf, fieldValues, missingField } from './field-values';
import type { DrawnPart } from './parts';
import { framedPositions, placementOfPoints, type Placement } from './placement';
import { primitivesOf } from './primitives';
import { joinRanges } from '../../data/value-range';

const NOTHING: Mesh = {
  ...{ kind: 'poly', points: new Float32Array(), cells: NO_CELLS },
  ...{ pointData: NO_ATTRIBUTES, cellData: NO_ATTRIBUTES, fieldData: [] },
};

interface Shown {
  readonly number: number;
  readonly drawable: Drawable;
}

function shapeOf(parts: readonly DrawnPart[]): Mesh {
  if (parts.length < 2) return parts.at(0)?.mesh ?? NOTHING;
  const joined = joinMeshes(parts.map(({ mesh }) => ({ ...mesh, pointData: NO_ATTRIBUTES, cellData: NO_ATTRIBUTES })));
  if (parts.every(({ mesh }) => !mesh.patches)) return joined;
  // Blocks share no points, so their patches cannot be confused.
  const patches = new Int32Array(cellCount(joined)).fill(-1);
  parts.reduce((at, { mesh }) => (patches.set(mesh.patches ?? [], at), at + cellCount(mesh)), 0);
  return { ...joined, patches };
}

export function hasField({ drawn }: Drawable, { on, name, component }: Field): boolean {
  const array = arrayNamed(attributesOn(drawn, on), name);
  if (!array || array.type === 'String') return false;
  return component === 'magnitude' || array.components === 1 || component < array.components;
}

/** The blocks of one step, drawn as one. Its frame holds them all, so that hiding one moves nothing. */
export class Scene {
  readonly paths: readonly BlockPath[];
  /** One for each block, hidden or not. */
  readonly drawables: readonly Drawable[];
  readonly placement: Placement;
  readonly shown: readonly Shown[];
  private inputBlocks?: readonly Block[];
  private coarseScene?: Scene;
  private drawnParts?: readonly DrawnPart[];

  /** The work that `earlier` scenes did on the same datasets is taken over. */
  constructor(
    readonly blocks: readonly Block[],
    readonly hidden: readonly BlockPath[],
    earlier: readonly Scene[],
    private readonly isOfFile = true,
    private readonly detail = FULL_DETAIL,
  ) {
    const known = new Map<Dataset, Drawable>(
      earlier.flatMap(({ drawables }) => drawables.map((drawable) => [drawable.dataset, drawable] as const)),
    );
    const drawableOf = ({ dataset, pieces }: Block): Drawable =>
      known.get(dataset) ?? new Drawable(dataset, pieces, isOfFile);
    this.paths = blockPaths(blocks);
    this.drawables = blocks.map(drawableOf);
    const isHidden = isWithin(blocks.length > 1 ? hidden : []);
    const numbers = blocks.flatMap((_, number) => (isHidden(this.paths[number]) ? [] : [number]));
    const visible = numbers.map((number) => blocks[number]);
    // Coarse cells come back where the finer ones are hidden.
    const uncovered = visible.length < blocks.length ? hideCoveredCells(visible) : visible;
    this.shown = numbers.map((number, i) => ({
      number,
      drawable: uncovered[i].dataset === blocks[number].dataset ? this.drawables[number] : drawableOf(uncovered[i]),
    }));
    const corners = this.drawables.flatMap(({ placement: { bounds } }) => (bounds ? cornersOf(bounds).flat() : []));
    this.placement = blocks.length === 1 ? this.drawables[0].placement : placementOfPoints(corners);
  }

  /** The blocks that are shown, as steps take them. */
  get input(): readonly Block[] {
    return (this.inputBlocks ??= this.shown.map(({ number, drawable: { drawn } }) => ({
      ...this.blocks[number],
      dataset: this.blocks.length > 1 ? withCellArrays(drawn, [blockNumbers(cellCount(drawn), number)]) : drawn,
      uncovered: undefined,
    })));
  }

  /** The same scene for a first picture. */
  get coarse(): Scene {
    return (this.coarseScene ??= new Scene(this.blocks, this.hidden, [this], this.isOfFile, FIRST_DETAIL));
  }

  has(field: Field): boolean {
    return this.isBlockField(field) || this.drawables.some((drawable) => hasField(drawable, field));
  }

  async geometry(frame: Frame, task: Task): Promise<Geometry> {
    const parts = await this.parts(task);
    const mesh = shapeOf(parts);
    const positions = framedPositions(mesh.points, frame);
    const reduced = parts.some((part) => part.reduced);
    const isCoarse = this.detail === FIRST_DETAIL && parts.some((part) => part.isCoarsened);
    return { kind: 'geometry', positions, reduced, isCoarse, ...primitivesOf(mesh, positions, task) };
  }

  async edges(task: Task): Promise<Edges> {
    return { kind: 'edges', ...edgesOf(shapeOf(await this.parts(task)), task) };
  }

  async range(field: Field, task: Task): Promise<ValueRange | undefined> {
    if (this.isBlockField(field)) return { min: 0, max: this.blocks.length - 1, minPositive: 1 };
    const ranges: (ValueRange | undefined)[] = [];
    for (const { drawable } of this.shown)
      if (hasField(drawable, field)) ranges.push(await drawable.range(field, task));
    return joinRanges(ranges);
  }

  /** A block that lacks the array is NaN. The range takes in `wider`. */
  async colours(field: Field, wider: ValueRange | undefined, task: Task): Promise<Colours> {
    const isByBlock = this.isBlockField(field);
    if (this.blocks.length > 1 && !this.has(field)) throw missingField(field);
    const range = joinRanges([wider, await this.range(field, task)]);
    const parts = await this.parts(task);
    if (this.blocks.length === 1) return coloursOf(await fieldValues(parts[0].mesh, field, task), range);
    const count = field.on === 'point' ? pointCount : cellCount;
    const values = new Float64Array(parts.reduce((total, { mesh }) => total + count(mesh), 0));
    let at = 0;
    for (const [i, { mesh }] of parts.entries()) {
      const { number, drawable } = this.shown[i];
      if (count(mesh) > 0 && hasField(drawable, field)) values.set(await fieldValues(mesh, field, task), at);
      else values.fill(isByBlock ? number : NaN, at, at + count(mesh));
      at += count(mesh);
    }
    return coloursOf(values, range);
  }

  /** The result of a step may carry the numbers of the file's blocks, which then go before its own. */
  isBlockField(field: Field): boolean {
    const isByBlock = this.blocks.length > 1 && field.on === 'cell' && field.name === BLOCK_ARRAY;
    return isByBlock && !hasField(this.drawables[0], field);
  }

  /** One for each block that is shown. */
  async parts(task: Task): Promise<readonly DrawnPart[]> {
    return (this.drawnParts ??= withinDetail(await this.surfaces(task), this.detail, task));
  }

  private async surfaces(task: Task): Promise<DrawnPart[]> {
    if (this.blocks.length === 1) return [await this.drawables[0].surface(task)];
    const parts: DrawnPart[] = [];
    for (const [i, { drawable }] of this.shown.entries())
      parts.push(
        await drawable.surface(stageOf(task, `Drawing block ${i + 1} of ${this.shown.length}`, i, this.shown.length)),
      );
    return parts;
  }
}
