import type { Pose } from './pose';

/** Pictures that follow each other this closely are part of a drag. */
const REST_MILLISECONDS = 250;

/** Lets a costly picture be coarse while things move, and has it drawn again once they rest. */
export class Refiner {
  private last?: { readonly pose: Pose; readonly at: number };
  private timer?: ReturnType<typeof setTimeout>;
  private endWork?: () => void;

  constructor(
    private readonly refine: () => void,
    private readonly beginWork: () => () => void,
  ) {}

  startsCoarse(pose: Pose): boolean {
    const [{ last }, at] = [this, performance.now()];
    this.last = { pose, at };
    if (last?.pose === pose && !this.endWork && at - last.at > REST_MILLISECONDS) return false;
    clearTimeout(this.timer);
    this.endWork ??= this.beginWork();
    this.timer = setTimeout(() => {
      this.stop();
      this.refine();
    }, REST_MILLISECONDS);
    return true;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.endWork = void this.endWork?.();
  }
}
