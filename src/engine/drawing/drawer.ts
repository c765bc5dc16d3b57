import type { Step } from '../../data/steps';
import { stageOf, type Task } from '../../data/task';
import type { Colours, DrawReply, DrawRequest, Field, Part, RangeOverTime, Summary } from '../../protocol';
import type { ValueRange } from '../../protocol';
import type { Volume } from '../../volume-protocol';
import { chartOf } from '../charts/chart';
import { describeFilters, describeResult } from '../pipeline/result';
import type { Node } from '../pipeline/step-cache';
import { inspect } from '../inspect/inspect';
import type { Run } from '../runs/run';
import { volumeOf } from '../volume/volume';
import { Scene } from './scene';
import type { Scenes } from './scenes';
import { summariseData, summariseFaults } from './summary';
import { summariseTable } from './table-summary';
import { joinRanges } from '../../data/value-range';

const MOST_STEP_RANGES = 100_000;

/** The first scene on the way to a node that has an array. */
function originOf({ scene, before }: Node, field: Field): Scene | undefined {
  return (before && originOf(before, field)) ?? (scene.has(field) ? scene : undefined);
}

/** Answers the viewers of one file. Requests stand alone, so any number of viewers can share it. */
export class Drawer {
  constructor(
    private readonly run: Pick<Run, 'step' | 'times' | 'latest' | 'stampAt' | 'place'>,
    private readonly scenes: Scenes,
  ) {}

  async handle(request: DrawRequest, task: Task): Promise<DrawReply> {
    const { scenes } = this;
    switch (request.kind) {
      case 'summary':
        return this.summary(request, task);
      case 'filters':
        return describeFilters();
      case 'result':
        return describeResult(scenes, request.part, task);
      case 'histogram':
      case 'density':
      case 'curves':
        return chartOf(await scenes.node({ ...request.part, isCoarse: false }, task), request, task);
      case 'range':
        return this.rangeOverTime(request.field, request.steps, task);
      case 'geometry': {
        const file = await scenes.ofFile(request.part, task);
        return (await scenes.after(file, request.part, task)).scene.geometry(file.placement.frame, task);
      }
      case 'edges':
        return (await scenes.node(request.part, task)).scene.edges(task);
      case 'colours':
      case 'volume':
        return this.colours(request, task);
      default:
        return inspect(scenes, request, task);
    }
  }

  /** A colour keeps its meaning: the range is that of the array before any step, and of a tree at every depth. */
  private async colours(
    { kind, part, field }: { kind: string; part: Part; field: Field },
    task: Task,
  ): Promise<Colours | Volume> {
    const node = await this.scenes.node(part, task);
    const whole = await this.scenes.ofFile({ ...part, depth: undefined }, task);
    const origin = whole.has(field) ? whole : originOf(node, field);
    const wider = await origin?.range(field, task);
    if (kind === 'colours') return node.scene.colours(field, wider, task);
    const { frame } = (await this.scenes.ofFile(part, task)).placement;
    return volumeOf(node.scene, field, { frame, wider, isCoarse: part.isCoarse }, task);
  }

  private async summary(request: Extract<DrawRequest, { kind: 'summary' }>, task: Task): Promise<Summary> {
    const step = await (request.isLatest ? this.run.latest(task) : this.run.step(request.time, task));
    const { content, failure, times, time, version, awaited, isProvisional } = step;
    const data = content?.blocks.length ? summariseData(this.scenes.of(content.blocks)) : undefined;
    const table = data && !data.bounds ? await summariseTable(content!.blocks, task) : undefined;
    return {
      ...{ kind: 'summary', times, time, version, awaited, isProvisional },
      ...summariseFaults(step.faults, this.run.place?.path),
      file: step.file?.name,
      notes: content?.notes ?? [],
      data: data && table ? { ...data, table } : data,
      unreadable: failure,
    };
  }

  private async rangeOverTime(field: Field, steps: readonly Step[] | undefined, task: Task): Promise<RangeOverTime> {
    const times = await this.run.times(task);
    const { stepRanges, scenes } = this.scenes.memory;
    if (stepRanges.size > MOST_STEP_RANGES) stepRanges.clear();
    const ranges: (ValueRange | undefined)[] = [];
    for (const [number, time] of times.entries()) {
      const stage = stageOf(task, `Finding the range of step ${number + 1} of ${times.length}`, number, times.length);
      const stamp = this.run.stampAt(time, stage);
      const key = `${JSON.stringify([field, steps])} ${stamp}`;
      if (stepRanges.has(key)) {
        ranges.push(stepRanges.get(key));
        continue;
      }
      const { content, faults, awaited } = await this.run.step(time, stage);
      if (!content || awaited) continue;
      const node = await this.scenes.after(new Scene(content.blocks, [], scenes), { time, steps }, stage);
      const range = await node.scene.range(field, stage);
      if (stamp && faults.length === 0 && !node.stamp) stepRanges.set(key, range);
      ranges.push(range);
    }
    return { kind: 'range', range: joinRanges(ranges) };
  }
}
