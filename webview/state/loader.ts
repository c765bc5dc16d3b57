import { Cancelled, messageOf } from '../../src/data/errors';
import type { Colours, DataSummary, DrawReply, DrawRequest, Edges, Field, Geometry } from '../../src/protocol';
import type { ReplyTo, Summary } from '../../src/protocol';
import type { Connection, Progress } from './connection';
import { planFor, requestsOf, subjectOf } from './plan';
import { DEFAULT_VIEW, type ViewState } from './view-state';

/** Replies that belong together. They are shown all at once, so no picture is half old and half new. */
export interface Drawing {
  readonly data: DataSummary;
  readonly geometry: Geometry;
  /** The surface, where `geometry` is a slice. */
  readonly context?: Geometry;
  readonly edges?: Edges;
  readonly field?: Field;
  readonly colours?: Colours;
}

export interface Loaded {
  readonly isBusy: boolean;
  readonly progress?: Progress;
  readonly isCancelled?: boolean;
  readonly failure?: string;
  readonly summary?: Summary;
  readonly drawing?: Drawing;
}

const keyOf = (request: DrawRequest): string => JSON.stringify(request);

/** Fetches what the view lacks, one request at a time. Views that come and go meanwhile are never asked for. */
export class Loader {
  loaded: Loaded = { isBusy: true };
  onChange?: (loaded: Loaded) => void;
  private view?: ViewState;
  private replies = new Map<string, DrawReply>();
  private asking?: DrawRequest;
  private isRunning = false;
  private needsRound = false;
  private isAbandoned = false;

  constructor(private readonly connection: Pick<Connection, 'request' | 'cancel'>) {}

  show(view: ViewState): void {
    const last = this.view;
    this.view = view;
    if (!last || subjectOf(last) !== subjectOf(view)) this.abandon(!this.isStillNeeded(view));
    // A slice under way may finish, so that dragging the slider shows pictures as it goes.
    else if (last.slice === view.slice) return;
    this.resume();
  }

  /** The file has changed. The old picture stays until the new one is ready. */
  reload(): void {
    this.replies = new Map();
    this.abandon(true);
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

  private abandon(cancelsRequest: boolean): void {
    this.isAbandoned = true;
    if (cancelsRequest) this.connection.cancel();
  }

  private isStillNeeded(view: ViewState): boolean {
    const data = this.loaded.summary?.data;
    const needed: DrawRequest[] = [
      { kind: 'summary', time: view.time },
      ...(data ? requestsOf(planFor(view, data)) : []),
    ];
    return this.asking !== undefined && needed.map(keyOf).includes(keyOf(this.asking));
  }

  private publish(change: Partial<Loaded>): void {
    this.loaded = { ...this.loaded, ...change };
    this.onChange?.(this.loaded);
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    while (this.needsRound) {
      this.needsRound = this.isAbandoned = false;
      try {
        await this.load(this.view ?? DEFAULT_VIEW);
      } catch (error) {
        if (this.isAbandoned || this.needsRound) continue;
        this.publish(error instanceof Cancelled ? { isCancelled: true } : { failure: messageOf(error) });
      }
    }
    this.isRunning = false;
    this.publish({ isBusy: false, progress: undefined });
  }

  private async load(view: ViewState): Promise<void> {
    const summaryRequest = { kind: 'summary', time: view.time } as const;
    const summary = await this.fetch(summaryRequest);
    const { data } = summary;
    if (!data?.bounds) return this.publish({ summary, drawing: undefined });
    this.publish({ summary });
    const plan = planFor(view, data);
    const context = plan.context && (await this.fetch(plan.context));
    const geometry = await this.fetch(plan.geometry);
    const edges = plan.edges && (await this.fetch(plan.edges));
    const plain: Drawing = { data, context, geometry, edges };
    try {
      const colours = plan.colours && (await this.fetch(plan.colours));
      this.publish({ drawing: { ...plain, field: plan.field, colours } });
    } catch (error) {
      // An array that cannot be read does not hide the mesh.
      if (!(error instanceof Cancelled)) this.publish({ drawing: plain });
      throw error;
    } finally {
      // What the surface needs is kept too, so that turning the slice off asks for nothing.
      const unsliced = planFor({ ...view, isSliced: false }, data);
      if (!this.isAbandoned) this.keepOnly([summaryRequest, ...requestsOf(plan), ...requestsOf(unsliced)]);
    }
  }

  private keepOnly(requests: readonly DrawRequest[]): void {
    const kept = requests.map(keyOf);
    for (const key of this.replies.keys()) if (!kept.includes(key)) this.replies.delete(key);
  }

  private async fetch<R extends DrawRequest>(request: R): Promise<ReplyTo<R>> {
    // A reply that arrives after a reload goes into the map that the reload dropped.
    const { replies } = this;
    const key = keyOf(request);
    if (!replies.has(key) && !this.isAbandoned) {
      this.asking = request;
      try {
        replies.set(key, await this.connection.request(request, (progress) => this.publish({ progress })));
      } finally {
        this.asking = undefined;
      }
    }
    if (this.isAbandoned) throw new Cancelled();
    return replies.get(key) as ReplyTo<R>;
  }
}
