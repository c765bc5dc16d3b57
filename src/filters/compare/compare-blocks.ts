import { boundsOfPoints, explicitPoints, pointReader } from '../../data/coordinates';
import { loadedArray, type Association, type DataArray } from '../../data/data-array';
import { allArrays, type PointDataset } from '../../data/dataset';
import { GHOST_ARRAY, hiddenCells, hiddenPoints } from '../../data/ghosts';
import { stageOf, type Task } from '../../data/task';
import { toNumbers, type Reals, type Values } from '../../data/value-types';
import { plural } from '../../data/wording';
import { cellCentre } from '../locator/cell-centre';
import { measure, subtractValues, type Measure, type Tolerance } from './differences';
import type { Pair } from './same-mesh';

const COORDINATES = 'coordinates';

export interface Rules {
  toleranceFor(name: string): Tolerance;
  isIgnored(name: string): boolean;
}

/** Where two arrays differ most. */
export interface Place {
  readonly block?: string;
  readonly id: number;
  readonly component: number;
  readonly position?: readonly number[];
  readonly values: readonly Values[number][];
}

/** How one array differs, over all blocks. */
export interface Finding extends Omit<Measure, 'index'> {
  readonly name: string;
  readonly on: Association | 'mesh';
  readonly place?: Place;
  /** Why the array could not be compared, in some block. */
  readonly mismatch?: string;
}

export interface ArrayPair {
  readonly on: Finding['on'];
  readonly name: string;
  readonly own?: DataArray;
  readonly other?: DataArray;
}

const NOTHING = { values: 0, differing: 0, nanMismatches: 0, max: 0, l2: 0, norm: 0 };
/** An image's points are computed, and another format may state its origin at another corner. */
const ROUNDING = 4 * Number.EPSILON;

/** The L2 norm of the difference over that of the other side. */
export function relativeNorm({ l2, norm }: Finding): number {
  return l2 === 0 ? 0 : l2 / norm;
}

function placementOf(dataset: PointDataset): string | undefined {
  if (dataset.kind === 'rectilinear') return dataset.coordinates.join(' ');
  return dataset.kind === 'image'
    ? [dataset.extent, dataset.origin, dataset.spacing, dataset.direction].join()
    : undefined;
}

/** The points of `own`, with those of `other` where the two differ only by rounding. */
function snapped(own: Reals, other: Reals): Float64Array {
  const reach = ROUNDING * Math.max(...(boundsOfPoints(own) ?? [0]).map(Math.abs));
  const points = new Float64Array(own);
  for (let i = 0; i < points.length; i++) if (Math.abs(points[i] - other[i]) <= reach) points[i] = other[i];
  return points;
}

function areEqual(own: Reals, other: Reals): boolean {
  for (let i = 0; i < own.length; i++) if (own[i] !== other[i]) return false;
  return true;
}

function coordinatePair({ own, other }: Pair): ArrayPair[] {
  if (placementOf(own) !== undefined && placementOf(own) === placementOf(other)) return [];
  const theirs = explicitPoints(other);
  const isComputed = own.kind === 'image' || other.kind === 'image';
  const mine = isComputed ? snapped(explicitPoints(own), theirs) : explicitPoints(own);
  if (areEqual(mine, theirs)) return [];
  const [first, second] = [mine, theirs].map((points) =>
    loadedArray(COORDINATES, points instanceof Float32Array ? 'Float32' : 'Float64', 3, points),
  );
  return [{ on: 'mesh', name: COORDINATES, own: first, other: second }];
}

/** The arrays of both sides by name, after the coordinates if any point has moved. */
export function pairArrays(pair: Pair, rules: Rules): ArrayPair[] {
  const found = new Map<string, ArrayPair>();
  for (const side of ['own', 'other'] as const) {
    for (const { on, array } of allArrays(pair[side])) {
      const key = `${on} ${array.name}`;
      if (!rules.isIgnored(array.name)) found.set(key, { ...found.get(key), on, name: array.name, [side]: array });
    }
  }
  return [...(rules.isIgnored(COORDINATES) ? [] : coordinatePair(pair)), ...found.values()];
}

export function mismatchOf({ own, other }: ArrayPair): string | undefined {
  if (!own || !other) return `only in the ${own ? 'first' : 'second'}`;
  const [mine, theirs] = [own, other].map(({ type, components, tuples }) => [
    type === 'String' ? 'text' : 'numbers',
    plural(components, 'component'),
    plural(tuples, 'tuple'),
  ]);
  const unlike = mine.findIndex((words, i) => words !== theirs[i]);
  return unlike < 0 ? undefined : `${mine[unlike]} against ${theirs[unlike]}`;
}

/** Ghost and blanked values are often never set, so those that both sides hide do not count. */
async function skippedValues(pair: Pair, { on, name, own }: ArrayPair, task: Task): Promise<Uint8Array | undefined> {
  const find = on === 'cell' ? hiddenCells : hiddenPoints;
  const mine = on === 'field' || name === GHOST_ARRAY ? undefined : await find(pair.own, task);
  const theirs = mine && (await find(pair.other, task));
  if (!mine || !theirs) return undefined;
  const { components } = own!;
  const skipped = new Uint8Array(mine.length * components);
  for (let id = 0; id < mine.length; id++)
    if (mine[id] & theirs[id]) skipped.fill(1, id * components, (id + 1) * components);
  return skipped;
}

function positionOf(dataset: PointDataset, on: Finding['on'], id: number): number[] | undefined {
  if (on === 'field') return undefined;
  if (on === 'cell') return cellCentre(dataset, id);
  const point = new Float64Array(3);
  pointReader(dataset)(id, point);
  return [...point];
}

async function findingOf(pair: Pair, arrays: ArrayPair, rules: Rules, task: Task): Promise<Finding> {
  const { on, name } = arrays;
  const mismatch = mismatchOf(arrays);
  if (mismatch) return { name, on, ...NOTHING, mismatch: pair.name ? `${mismatch}, in block ${pair.name}` : mismatch };
  const [own, other] = [await arrays.own!.load(task), await arrays.other!.load(task)];
  const { index, ...sizes } = measure(
    subtractValues(own, other),
    Array.isArray(other) ? undefined : toNumbers(other),
    rules.toleranceFor(name),
    await skippedValues(pair, arrays, task),
  );
  if (index < 0) return { name, on, ...sizes };
  const { components } = arrays.own!;
  const [id, component] = [Math.floor(index / components), index % components];
  const position = positionOf(pair.own, on, id);
  return {
    name,
    on,
    ...sizes,
    place: { block: pair.name, id, component, position, values: [own[index], other[index]] },
  };
}

function together(a: Finding, b: Finding): Finding {
  return {
    ...(b.max > a.max || !a.place ? b : a),
    values: a.values + b.values,
    differing: a.differing + b.differing,
    nanMismatches: a.nanMismatches + b.nanMismatches,
    l2: Math.hypot(a.l2, b.l2),
    norm: Math.hypot(a.norm, b.norm),
    mismatch: a.mismatch ?? b.mismatch,
  };
}

export async function comparePairs(pairs: readonly Pair[], rules: Rules, task: Task): Promise<Finding[]> {
  const findings = new Map<string, Finding>();
  for (const [number, pair] of pairs.entries()) {
    const stage = stageOf(task, 'Comparing', number, pairs.length);
    const all = pairArrays(pair, rules);
    for (const [index, arrays] of all.entries()) {
      const finding = await findingOf(pair, arrays, rules, stageOf(stage, 'Comparing', index, all.length));
      const key = `${arrays.on} ${arrays.name}`;
      findings.set(key, findings.has(key) ? together(findings.get(key)!, finding) : finding);
    }
  }
  return [...findings.values()];
}
