import { cellCount, type Block } from '../../data/dataset';
import type { Task } from '../../data/task';
import { along, sizeOf, subtract, vectorAt, type Bounds, type Vector } from '../../data/vector';
import { cellCentre } from '../locator/cell-centre';
import type { Flow } from './flow';
import type { StreamArguments } from './parameters';

/** How many places are tried for each seed that is to be spread through the data. */
const TRIES = 20;
/** Up to this many seeds are spaced out, each chosen from several places. */
const [MOST_SPACED, CHOICES] = [300, 10];

/** Halton's sequence, which fills the unit cube evenly however much of it is taken. */
function evenPlace(number: number): Vector {
  return [2, 3, 5].map((base) => {
    let value = 0;
    for (let rest = number + 1, unit = 1 / base; rest > 0; rest = Math.floor(rest / base), unit /= base)
      value += unit * (rest % base);
    return value;
  }) as Vector;
}

function inSphere(center: Vector, radius: number, count: number): Vector[] {
  const seeds: Vector[] = [];
  for (let number = 0; seeds.length < count; number++) {
    const arm = along([-1, -1, -1], evenPlace(number), 2);
    if (Math.hypot(...arm) <= 1) seeds.push(along(center, arm, radius));
  }
  return seeds;
}

/** Evenly through the data's box where the data fills enough of that, else in cells from all through their list. */
function throughout(blocks: readonly Block[], bounds: Bounds, count: number, flow: Flow, task: Task): Vector[] {
  const [seeds, size]: [Vector[], Vector] = [[], sizeOf(bounds)];
  const consider = (number: number, place: Vector, isOnCell: boolean): void => {
    if ((number & 0xff) === 0) task.report('Placing seeds', seeds.length / count);
    const isFound = isOnCell ? land(place, flow, Math.hypot(...size)) : flow.lookNear(...place, 0);
    if (isFound && flow.isMoving) seeds.push(vectorAt(flow.place, 0));
  };
  for (let number = 0; seeds.length < count && number < TRIES * count; number++)
    consider(number, evenPlace(number).map((part, axis) => bounds[2 * axis] + part * size[axis]) as Vector, false);
  const cells = blocks.reduce((sum, { dataset }) => sum + cellCount(dataset), 0);
  const tried = new Set<number>();
  for (let number = 0; seeds.length < count && number < TRIES * count && tried.size < cells; number++) {
    let [block, cell] = [0, Math.floor(((number * 0.6180339887) % 1) * cells)];
    if (tried.has(cell)) continue;
    tried.add(cell);
    for (; cell >= cellCount(blocks[block].dataset); block++) cell -= cellCount(blocks[block].dataset);
    consider(number, cellCentre(blocks[block].dataset, cell), true);
  }
  return seeds;
}

/** A seed must be in a solid, but need only be near a surface, which no typed place could hit. */
function land(place: Vector, flow: Flow, reach: number): boolean {
  const { hit } = flow.finder;
  if (flow.lookNear(...place, 0)) return true;
  if (!flow.lookNear(...place, reach)) return false;
  return flow.isAboveSurface || (hit.dimension === 2 && hit.distance < 0.1 * hit.size);
}

/** The place of each seed in the data; nothing for one outside it. Seeds for everywhere are more than needed. */
export function seedsOf(
  args: StreamArguments,
  blocks: readonly Block[],
  bounds: Bounds,
  flow: Flow,
  task: Task,
): (Vector | undefined)[] {
  const { seeds, count, from, to, center, radius = 0, points } = args;
  if (seeds === 'everywhere')
    return throughout(blocks, bounds, count * (count > MOST_SPACED ? 1 : CHOICES), flow, task);
  const wanted =
    seeds === 'points'
      ? points!
      : seeds === 'sphere'
        ? inSphere(center!, radius, count)
        : Array.from({ length: count }, (_, i) =>
            along(from!, subtract(to!, from!), count > 1 ? i / (count - 1) : 0.5),
          );
  const reach = Math.max(seeds === 'sphere' ? radius : 0, Math.hypot(...sizeOf(bounds)) / 10);
  return wanted.map((place, i) => {
    if ((i & 0xff) === 0) task.report('Placing seeds', i / wanted.length);
    return land(place, flow, reach) ? vectorAt(flow.place, 0) : undefined;
  });
}
