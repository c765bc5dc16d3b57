import type { Task } from '../../data/task';
import { dot, type Vector } from '../../data/vector';
import type { Flow } from './flow';

/** Why a line ends. The numbers are those of vtkStreamTracer. */
const Ending = { Outside: 1, NotANumber: 3, Length: 4, Steps: 5, Still: 6 } as const;

export interface Limits {
  readonly maxLength: number;
  readonly maxSteps: number;
  /** The longest step, in diagonals of the cell that it starts in. */
  readonly step: number;
  /** What one step may be off by, as a share of its length. */
  readonly error: number;
}

/** In diagonals of a cell. */
const SHORTEST_STEP = 1e-3;
/** A line that needs this many of the shortest steps in a row is caught in a sink or against a wall. */
const MOST_CREEPING = 100;

/** Bogacki and Shampine's pair of orders 3 and 2: the weights of earlier slopes in each stage, then in the error. */
const STAGES = [[1 / 2], [0, 3 / 4], [2 / 9, 1 / 3, 4 / 9]];
const ERROR = [-5 / 72, 1 / 12, 1 / 9, -1 / 8];

/** Follows a flow by its length, with the time as a fourth coordinate. */
export class Tracer {
  /** x, y, z and time. */
  private readonly state = new Float64Array(4);
  private readonly slopes = [0, 1, 2, 3].map(() => new Float64Array(4));
  private sign = 1;

  constructor(
    private readonly flow: Flow,
    private readonly limits: Limits,
    private readonly task: Task,
  ) {}

  /** Adds the state after each step to `out`, and gives the `Ending`. A `sign` of -1 goes upstream. */
  trace(seed: Vector, sign: number, out: number[]): number {
    const { flow, limits, state, slopes } = this;
    const { hit } = flow.finder;
    if (!flow.lookNear(...seed, 0)) return Ending.Outside;
    if (!flow.isMoving) return this.obstacle();
    this.sign = sign;
    state.set([...seed, 0]);
    this.takeSlope(0);
    let [size, isOnSurface] = [hit.size, hit.dimension === 2];
    let [length, wanted, creeping] = [0, Infinity, 0];
    for (let steps = 0; steps < limits.maxSteps;) {
      const left = limits.maxLength - length;
      if (left <= 1e-12 * limits.maxLength) return Ending.Length;
      const shortest = size * Math.min(SHORTEST_STEP, limits.step);
      const step = Math.min(left, limits.step * size, Math.max(shortest, wanted));
      const isShortest = !(step > shortest);
      const ending = this.tryStep(step, isOnSurface);
      if (ending && isShortest) return ending;
      const error = ending ? Infinity : this.errorOfStep() / limits.error || 0;
      wanted = step * (ending ? 0.4 : Math.max(0.2, Math.min(4, 0.9 / Math.sqrt(error))));
      if (error > 1 && !isShortest) continue;
      creeping = isShortest && error > 1 ? creeping + 1 : 0;
      if (creeping > MOST_CREEPING || (isShortest && dot(slopes[0], slopes[3]) < -0.5)) return Ending.Still;
      state[3] += step * this.slopeOfStage(2, 3);
      for (let axis = 0; axis < 3; axis++) state[axis] = flow.place[axis] + flow.overrun[axis];
      slopes[0].set(slopes[3]);
      out.push(flow.place[0], flow.place[1], flow.place[2], state[3]);
      size = hit.size;
      isOnSurface = hit.dimension === 2;
      length += step;
      if ((++steps & 0xff) === 0) this.task.report('Following the flow', length / limits.maxLength);
    }
    return Ending.Steps;
  }

  private obstacle(): number {
    return this.flow.speed === 0 ? Ending.Still : Ending.NotANumber;
  }

  private takeSlope(stage: number): void {
    const { direction, speed } = this.flow;
    for (let axis = 0; axis < 3; axis++) this.slopes[stage][axis] = this.sign * direction[axis];
    this.slopes[stage][3] = this.sign / speed;
  }

  private slopeOfStage(stage: number, axis: number): number {
    let sum = 0;
    for (let i = 0; i <= stage; i++) sum += STAGES[stage][i] * this.slopes[i][axis];
    return sum;
  }

  /** Leaves the flow looking at the step's end, and gives 0, or else what is in the way. */
  private tryStep(step: number, isOnSurface: boolean): number {
    const { flow, state } = this;
    for (let stage = 0; stage < STAGES.length; stage++) {
      const x = state[0] + step * this.slopeOfStage(stage, 0);
      const y = state[1] + step * this.slopeOfStage(stage, 1);
      const z = state[2] + step * this.slopeOfStage(stage, 2);
      if (!flow.lookAfter(x, y, z, isOnSurface ? step : 0)) return Ending.Outside;
      if (!flow.isMoving) return this.obstacle();
      this.takeSlope(stage + 1);
    }
    return 0;
  }

  /** As a share of the step. The kink where a line crosses to the next face of a surface is no error. */
  private errorOfStep(): number {
    const { slopes } = this;
    const { dimension, normal } = this.flow.finder.hit;
    let squares = 0;
    let across = 0;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = 0; i < ERROR.length; i++) sum += ERROR[i] * slopes[i][axis];
      squares += sum * sum;
      across += sum * normal[axis];
    }
    return Math.sqrt(dimension === 2 ? Math.max(0, squares - across ** 2 / dot(normal, normal)) : squares);
  }
}
