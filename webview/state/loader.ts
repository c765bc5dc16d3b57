import { Cancelled, messageOf } from '../../src/data/errors';
import type { Given } from '../../src/data/parameters';
import type { DrawReply, DrawRequest, ReplyTo, Summary } from '../../src/protocol';
import { isPlotted } from '../arrays/array-view';
import type { Connection, Progress } from './connection';
import type { Drawing } from './drawing';
import type { Results } from './looks';
import { stepOf, type LinkedStep } from './pipeline';
import { isStillNeeded, needsKey, stepValuesKey, summaryRequestFor } from './plan';
import { Replies, timeOf } from './replies';
import { Round, type Fetch } from './round';
import { DEFAULT_VIEW, type ViewState } from './view-state';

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
  /** Those that the drawing was made from. */
  readonly results?: Results;
}

const MOST_STEPS_AHEAD = 8;
/** How long work on values that have changed since may go on, so that dragging shows pictures as it goes. */
const GRACE_MILLISECONDS = 600;

/** Fetches what the view lacks, one request at a time. Views that come and go meanwhile are never asked for. */
export class Loader {
  loaded: Loaded = { isBusy: true };
  onChange?: (loaded: Loaded) => void;
  /** Told what the data suggests for a step. It should write that into the step, which then stays put over time. */
  onSuggested?: (step: LinkedStep, values: Given) => void;
  private view?: ViewState;
  private asking?: { readonly request: DrawRequest; readonly cancelling: AbortController };
  private grace?: ReturnType<typeof setTimeout>;
  private reloads = 0;
  /** The way that the user last went through time, or 0 before the first step. */
  private direction = 0;
  private isRunning = false;
  private isAhead = false;
  private needsRound = false;
  private isAbandoned = false;

  constructor(
    private readonly connection: Pick<Connection, 'request'>,
    private readonly replies = new Replies(),
  ) {}

  show(view: ViewState): void {
    const last = this.view;
    this.view = view;
    if (last && view.time !== undefined && view.time !== last.time) this.direction = this.directionTo(view.time);
    if (!last || needsKey(last) !== needsKey(view)) this.abandon(!this.isStillNeeded());
    else if (stepValuesKey(last) === stepValuesKey(view)) return;
    else if (this.isAhead) this.abandon(true);
    else if (this.isRunning) this.grace ??= setTimeout(() => this.abandon(!this.isStillNeeded()), GRACE_MILLISECONDS);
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
    if (cancelsRequest) this.asking?.cancelling.abort();
  }

  private isStillNeeded(): boolean {
    const { asking, view } = this;
    if (!asking || !view) return false;
    return this.isAhead ? timeOf(asking.request) === view.time : isStillNeeded(asking.request, view, this.loaded);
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
      } finally {
        this.grace = void clearTimeout(this.grace);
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
    if (!data?.bounds || isPlotted(view.arrays))
      return this.publish({ summary, newest: summary, drawing: undefined, results: undefined });
    this.publish({ summary, newest: summary });
    const round = new Round(view, summary, this.fetch);
    await round.computeSteps((id, { suggested }) => {
      if (!suggested || !this.onSuggested) return;
      this.onSuggested(stepOf(view.pipeline, id)!, suggested);
      this.needsRound = this.isAbandoned = true;
    });
    // Another time step keeps the last picture until it is whole, so that playing does not flicker.
    const isSameStep = !this.loaded.drawing || this.loaded.drawing.part.time === summary.time;
    await round.fetchParts((request) => isSameStep && !this.replies.get(request));
    const show = (): void =>
      this.publish({ drawing: round.drawing, results: new Map(round.results), failure: round.failure });
    const keep = (): void =>
      this.replies.keepOnly([summaryRequest, ...round.requests, ...round.plainRequests], summary.time);
    if (round.isCoarse) {
      show();
      // A drag has gone on meanwhile, and its next coarse picture matters more.
      if (this.needsRound) return keep();
      await round.refine();
    }
    // Going through every step takes long, and the first picture need not wait for that.
    if (!this.loaded.drawing && round.ranges.some((range) => !this.replies.get(range))) show();
    await round.fetchRanges();
    show();
    keep();
    return this.replies.bytesOf(round.requests);
  }

  /** Fetches the steps that the user is heading for, as far as they fit in half the budget. */
  private async readAhead(view: ViewState, bytesForStep: number): Promise<void> {
    const { times, time } = this.loaded.summary!;
    const count = Math.min(MOST_STEPS_AHEAD, times.length - 1, Math.floor(this.replies.budget / 2 / bytesForStep));
    for (let ahead = 1; ahead <= count && !this.needsRound; ahead++) {
      const next = { ...view, time: times.at((times.indexOf(time!) + this.direction * ahead) % times.length) };
      const summary = await this.fetch(summaryRequestFor(next));
      if (summary.awaited || !summary.data?.bounds) return;
      const round = new Round(next, summary, this.fetch);
      await round.computeSteps();
      await round.fetchParts();
    }
  }

  private readonly fetch: Fetch = async <R extends DrawRequest>(request: R): Promise<ReplyTo<R>> => {
    let reply = this.replies.get(request);
    if (!reply && !this.isAbandoned) {
      const { reloads } = this;
      const cancelling = new AbortController();
      const onProgress = (progress: Progress): void => void (this.isAhead || this.publish({ progress }));
      this.asking = { request, cancelling };
      try {
        reply = (await this.connection.request(request, { onProgress, signal: cancelling.signal })) as DrawReply;
      } finally {
        this.asking = undefined;
      }
      const isLasting = reply.kind !== 'summary' || !(reply.awaited || reply.isProvisional);
      if (('part' in request && request.kind !== 'result') || (reloads === this.reloads && isLasting))
        this.replies.set(request, reply);
    }
    if (this.isAbandoned) throw new Cancelled();
    return reply as ReplyTo<R>;
  };
}
