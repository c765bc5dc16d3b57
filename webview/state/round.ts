import { Cancelled, messageOf } from '../../src/data/errors';
import { SOURCE } from '../../src/data/steps';
import type { Result } from '../../src/pipeline-protocol';
import type { DrawRequest, ReplyTo, Summary } from '../../src/protocol';
import { boxOutlines, volumeOutline } from '../scene/outlines';
import { levelsOf } from '../volume/levels';
import type { Drawing, DrawnPart } from './drawing';
import { coarsely, neededSteps, partOf, planOf, plansFor, requestsOf, type Plan } from './plan';
import { NO_PIPELINE } from './pipeline';
import type { ViewState } from './view-state';

export type Fetch = <R extends DrawRequest>(request: R) => Promise<ReplyTo<R>>;

/** Gathers what one view needs at one time. A step that fails takes only itself, and what follows it, away. */
export class Round {
  readonly results = new Map<string, Omit<Result, 'kind'>>();
  readonly requests: DrawRequest[] = [];
  /** Why the file itself is not drawn as asked. */
  failure?: string;
  private plans: Plan[] = [];
  private parts: DrawnPart[] = [];

  /** The summary must have data. */
  constructor(
    private readonly view: ViewState,
    private readonly summary: Summary,
    private readonly fetchReply: Fetch,
  ) {
    this.results.set(SOURCE, { data: summary.data });
  }

  get drawing(): Drawing {
    return { data: this.summary.data!, part: partOf(this.view, this.summary, SOURCE), parts: this.parts };
  }

  get isCoarse(): boolean {
    return this.parts.some(({ geometry }) => geometry.isCoarse);
  }

  get ranges(): DrawRequest[] {
    return this.plans.flatMap(({ range }) => range ?? []);
  }

  /** What the file needs with no steps, so that taking them away asks for nothing. */
  get plainRequests(): DrawRequest[] {
    const pipeline = { ...NO_PIPELINE, source: this.view.pipeline.source };
    const plan = planOf({ ...this.view, pipeline }, this.summary, this.results, SOURCE);
    return [plan, coarsely(plan)].flatMap(requestsOf);
  }

  /** `onResult` may end the round, by throwing. */
  async computeSteps(onResult?: (id: string, result: Result) => void): Promise<void> {
    for (const { id, input } of neededSteps(this.view)) {
      if (!this.results.get(input)?.data) continue;
      await this.attempt(id, async () => {
        const result = await this.fetch({ kind: 'result', part: partOf(this.view, this.summary, id) });
        this.results.set(id, result);
        onResult?.(id, result);
      });
    }
  }

  /** A part comes coarse if `mayBeCoarse` says so of its geometry, and then `refine` can follow. */
  async fetchParts(mayBeCoarse?: (request: DrawRequest) => boolean): Promise<void> {
    this.plans = plansFor(this.view, this.summary, this.results);
    await this.fetchPlans(this.plans.map((plan) => (mayBeCoarse?.(plan.geometry) ? coarsely(plan) : plan)));
  }

  refine(): Promise<void> {
    const isWhole = (id: string): boolean =>
      this.parts.some((part) => part.id === id && part.part.isCoarse && !part.geometry.isCoarse);
    return this.fetchPlans(this.plans.map((plan) => (isWhole(plan.id) ? coarsely(plan) : plan)));
  }

  private async fetchPlans(plans: readonly Plan[]): Promise<void> {
    this.parts = [];
    for (const { id, part, data, style, isFlat, field, geometry, edges, colours } of plans) {
      await this.attempt(id, async () => {
        const body = await this.fetch(geometry);
        const shape =
          body.kind === 'volume'
            ? { volume: body, geometry: volumeOutline(body), field, colours: levelsOf(body).colours }
            : { geometry: body, edges: edges && (await this.fetch(edges)) };
        const { regions } = this.results.get(id)!;
        const boxes = regions && boxOutlines(regions.boxes, this.summary.data!.frame);
        const plain = { id, part, data, style, isFlat, boxes, ...shape };
        // An array that cannot be read does not hide the mesh.
        const at = this.parts.push(plain) - 1;
        if (colours) this.parts[at] = { ...plain, field, colours: await this.fetch(colours) };
      });
    }
  }

  async fetchRanges(): Promise<void> {
    for (const { id, range } of this.plans) {
      if (!range) continue;
      await this.attempt(id, async () => {
        const rangeOverTime = (await this.fetch(range)).range;
        this.parts = this.parts.map((part) => (part.id === id ? { ...part, rangeOverTime } : part));
      });
    }
  }

  private fetch<R extends DrawRequest>(request: R): Promise<ReplyTo<R>> {
    this.requests.push(request);
    return this.fetchReply(request);
  }

  private async attempt(id: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      if (id === SOURCE) this.failure = messageOf(error);
      else this.results.set(id, { ...this.results.get(id), fault: { message: messageOf(error) } });
    }
  }
}
