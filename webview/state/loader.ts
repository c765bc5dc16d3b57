import { Cancelled, messageOf } from '../../src/data/errors';
import type { Colours, DataSummary, DrawRequest, Edges, Field, Geometry, Part } from '../../src/protocol';
import type { ReplyTo, Summary, ValueRange } from '../../src/protocol';
import { isPlotted } from '../arrays/array-view';
import type { Connection, Progress } from './connection';
import { planFor, requestsOf, subjectOf, summaryRequestFor, type Plan } from './plan';
import { keyOf, Replies, timeOf } from './replies';
import { DEFAULT_VIEW, type ViewState } from './view-state';

/** Replies that belong together. They are shown all at once, so no picture is half old and half new. */
export interface Drawing {
  readonly data: DataSummary;
  readonly part: Part;
  readonly geometry: Geometry;
  /** The surface, where `geometry` is a slice. */
  readonly context?: Geometry;
  readonly edges?: Edges;
  readonly field?: Field;
  readonly colours?: Colours;
  readonly rangeOverTime?: ValueRange;
}

export interface Loaded {
  readonly isBusy: boolean;
  readonly progress?: Progress;
  readonly isCancelled?: boolean;
  readonly failure?: string;
  /** The last one whose files were whole. */
  readonly summary?: Summary;
  /** The last one of all, which may be about a step that is still being written. */
  readonly newest?: Summary;
  readonly drawing?: Drawing;
}

const MOST_STEPS_AHEAD = 8;

/** Fetches what the view lacks, one request at a time. Views that come and go meanwhile are never asked for. */
export class Loader {
  loaded: Loaded = { isBusy: true };
  onChange?: (loaded: Loaded) => void;
  private view?: ViewState;
  private asking?: DrawRequest;
  private reloads = 0;
  /** The way that the user last went through time, or 0 before the first step. */
  private direction = 0;
  private isRunning = false;
  private isAhead = false;
  private needsRound = false;
  private isAbandoned = false;

  constructor(
    private readonly connection: Pick<Connection, 'request' | 'cancel'>,
    private readonly replies = new Replies(),
  ) {}

  show(view: ViewState): void {
    const last = this.view;
    this.view = view;
    if (last && view.time !== undefined && view.time !== last.time) this.direction = this.directionTo(view.time);
    if (!last || subjectOf(last) !== subjectOf(view)) this.abandon(!this.isStillNeeded(view));
    else if (last.slice === view.slice && last.sliceBounds === view.sliceBounds) return;
    // A slice under way may finish, so that dragging the slider shows pictures as it goes.
    else if (this.isAhead) this.abandon(true);
    this.resume();
  }

  /** A file has changed. The old picture stays until the new one is ready. */
  reload(): void {
    this.reloads++;
    this.replies.dropUnversioned();
    // Work under way is left to finish, since a solver may add files faster than one can be drawn.
    if (this.isAhead || (this.loaded.newest?.times.length ?? 0) < 2) this.abandon(this.isAhead);
    this.resume();
  }

  cancel(): void {
    if (!this.isRunning) return;
    this.needsRound = false;
    this.abandon(true);
    this.publish({ isCancelled: true });
  }

  resume(): void {
    this.needsRound = true;
    this.publish({ isBusy: true, isCancelled: false, failure: undefined });
    if (!this.isRunning) void this.run();
  }

  private directionTo(time: number): number {
    const { times = [], time: shown = -Infinity } = this.loaded.newest ?? {};
    return time < shown && time !== times[0] ? -1 : 1;
  }

  private abandon(cancelsRequest: boolean): void {
    this.isAbandoned = true;
    if (cancelsRequest) this.connection.cancel();
  }

  private isStillNeeded(view: ViewState): boolean {
    const { asking, loaded } = this;
    if (!asking) return false;
    if (this.isAhead) return timeOf(asking) === view.time;
    const isSameStep = loaded.summary?.data && (view.time === undefined || view.time === loaded.summary.time);
    const needed = [summaryRequestFor(view), ...(isSameStep ? requestsOf(planFor(view, loaded.summary!)) : [])];
    return asking.kind === 'range'
      ? needed.some(({ kind }) => kind === 'range')
      : needed.map(keyOf).includes(keyOf(asking));
  }

  private publish(change: Partial<Loaded>): void {
    this.loaded = { ...this.loaded, ...change };
    this.onChange?.(this.loaded);
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    while (this.needsRound) {
      this.needsRound = this.isAbandoned = this.isAhead = false;
      const view = this.view ?? DEFAULT_VIEW;
      try {
        const bytes = await this.load(view);
        if (this.needsRound || !bytes || !this.direction || view.followsLatest) continue;
        this.isAhead = true;
        this.publish({ isBusy: false, progress: undefined });
        await this.readAhead(view, bytes);
      } catch (error) {
        if (this.isAbandoned || this.needsRound || this.isAhead) continue;
        this.publish(error instanceof Cancelled ? { isCancelled: true } : { failure: messageOf(error) });
      }
    }
    this.isRunning = this.isAhead = false;
    this.publish({ isBusy: false, progress: undefined });
  }

  /** Gives the size of what the view needs. */
  private async load(view: ViewState): Promise<number | void> {
    const summaryRequest = summaryRequestFor(view);
    const summary = await this.fetch(summaryRequest);
    if (summary.awaited) return this.publish({ newest: summary });
    const { data } = summary;
    if (!data?.bounds || isPlotted(view.arrays)) return this.publish({ summary, newest: summary, drawing: undefined });
    this.publish({ summary, newest: summary });
    const plan = planFor(view, summary);
    const context = plan.context && (await this.fetch(plan.context));
    const geometry = await this.fetch(plan.geometry);
    const edges = plan.edges && (await this.fetch(plan.edges));
    try {
      await this.colour({ data, part: plan.geometry.part, context, geometry, edges }, plan);
    } finally {
      // What the surface needs is kept too, so that turning the slice off asks for nothing.
      const unsliced = planFor({ ...view, isSliced: false }, summary);
      if (!this.isAbandoned)
        this.replies.keepOnly([summaryRequest, ...requestsOf(plan), ...requestsOf(unsliced)], summary.time);
    }
    return this.replies.bytesOf(requestsOf(plan));
  }

  private async colour(plain: Drawing, { field, colours, range }: Plan): Promise<void> {
    let drawing = plain;
    try {
      drawing = { ...plain, field, colours: colours && (await this.fetch(colours)) };
      // Going through every step takes long, and the picture need not wait for that.
      if (range && !this.replies.get(range) && !this.loaded.drawing) this.publish({ drawing });
      this.publish({ drawing: { ...drawing, rangeOverTime: range && (await this.fetch(range)).range } });
    } catch (error) {
      // An array that cannot be read does not hide the mesh.
      if (!(error instanceof Cancelled)) this.publish({ drawing });
      throw error;
    }
  }

  /** Fetches the steps that the user is heading for, as far as they fit in half the budget. */
  private async readAhead(view: ViewState, bytesForStep: number): Promise<void> {
    const { times, time } = this.loaded.summary!;
    const count = Math.min(MOST_STEPS_AHEAD, times.length - 1, Math.floor(this.replies.budget / 2 / bytesForStep));
    for (let ahead = 1; ahead <= count && !this.needsRound; ahead++) {
      const next = { ...view, time: times.at((times.indexOf(time!) + this.direction * ahead) % times.length) };
      const summary = await this.fetch(summaryRequestFor(next));
      if (summary.awaited || !summary.data?.bounds) return;
      for (const request of requestsOf(planFor(next, summary))) await this.fetch(request);
    }
  }

  private async fetch<R extends DrawRequest>(request: R): Promise<ReplyTo<R>> {
    let reply = this.replies.get(request);
    if (!reply && !this.isAbandoned) {
      const { reloads } = this;
      this.asking = request;
      try {
        reply = await this.connection.request(request, (progress) => this.isAhead || this.publish({ progress }));
      } finally {
        this.asking = undefined;
      }
      const isLasting = reply.kind !== 'summary' || !(reply.awaited || reply.isProvisional);
      if ('part' in request || (reloads === this.reloads && isLasting)) this.replies.set(request, reply);
    }
    if (this.isAbandoned) throw new Cancelled();
    return reply as ReplyTo<R>;
  }
}
