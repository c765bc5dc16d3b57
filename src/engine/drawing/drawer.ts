import { pathKey, type BlockPath } from '../../data/block-paths';
import type { Block } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { stageOf, type Task } from '../../data/task';
import { FileChanged } from '../../platform/file-changed';
import type { DrawReply, DrawRequest, Field, RangeOverTime, Summary, ValueRange } from '../../protocol';
import type { Run } from '../runs/run';
import { Scene } from './scene';
import { summariseData, summariseFaults } from './summary';
import { summariseTable } from './table-summary';
import { blocksAtDepth } from './tree-depth';
import { joinRanges } from './value-range';

const MOST_SCENES = 2;
const MOST_STEP_RANGES = 100_000;

/** What has been worked out, which outlasts a change to the file as far as the data is still the same. */
export class DrawingMemory {
  scenes: readonly Scene[] = [];
  readonly stepRanges = new Map<string, ValueRange | undefined>();
}

function isSameScene(scene: Scene, blocks: readonly Block[], hidden: readonly BlockPath[]): boolean {
  return scene.blocks === blocks && scene.hidden.map(pathKey).join() === hidden.map(pathKey).join();
}

/** Answers the viewers of one file. Requests stand alone, so any number of viewers can share it. */
export class Drawer {
  constructor(
    private readonly run: Pick<Run, 'step' | 'times' | 'latest' | 'stampAt' | 'place'>,
    private readonly memory = new DrawingMemory(),
  ) {}

  async handle(request: DrawRequest, task: Task): Promise<DrawReply> {
    if (request.kind === 'summary') return this.summary(request, task);
    if (request.kind === 'range') return this.rangeOverTime(request.field, task);
    const { time, plane, hidden, depth, version } = request.part;
    const { content, failure, version: current } = await this.run.step(time, task);
    if (version !== undefined && version !== current) throw new FileChanged();
    if (!content?.blocks.length) throw new LensError(failure ?? 'This file holds no data to draw.');
    const blocks = blocksAtDepth(content.blocks, depth);
    const scene = this.sceneOf(blocks, hidden);
    if (request.kind === 'geometry') return scene.geometry(plane, task);
    if (request.kind === 'edges') return scene.edges(plane, task);
    const colours = await scene.colours(plane, request.field, task);
    // The range is that of the leaves at every depth, so that a colour keeps its meaning.
    if (blocks === content.blocks) return colours;
    return { ...colours, range: await this.sceneOf(content.blocks, hidden).range(request.field, task) };
  }

  private sceneOf(blocks: readonly Block[], hidden: readonly BlockPath[] = []): Scene {
    const { scenes } = this.memory;
    const scene = scenes.find((each) => isSameScene(each, blocks, hidden)) ?? new Scene(blocks, hidden, scenes);
    this.memory.scenes = [scene, ...scenes.filter((other) => other !== scene)].slice(0, MOST_SCENES);
    return scene;
  }

  private async summary(request: Extract<DrawRequest, { kind: 'summary' }>, task: Task): Promise<Summary> {
    const step = await (request.isLatest ? this.run.latest(task) : this.run.step(request.time, task));
    const { content, failure, times, time, version, awaited, isProvisional } = step;
    const data = content?.blocks.length ? summariseData(this.sceneOf(content.blocks)) : undefined;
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

  private async rangeOverTime(field: Field, task: Task): Promise<RangeOverTime> {
    const times = await this.run.times(task);
    const { stepRanges } = this.memory;
    if (stepRanges.size > MOST_STEP_RANGES) stepRanges.clear();
    const ranges: (ValueRange | undefined)[] = [];
    for (const [number, time] of times.entries()) {
      const stage = stageOf(task, `Finding the range of step ${number + 1} of ${times.length}`, number, times.length);
      const stamp = this.run.stampAt(time, stage);
      const key = `${JSON.stringify(field)} ${stamp}`;
      if (stepRanges.has(key)) {
        ranges.push(stepRanges.get(key));
        continue;
      }
      const { content, faults, awaited } = await this.run.step(time, stage);
      const range =
        content && !awaited ? await new Scene(content.blocks, [], this.memory.scenes).range(field, stage) : undefined;
      if (stamp && content && !awaited && faults.length === 0) stepRanges.set(key, range);
      ranges.push(range);
    }
    return { kind: 'range', range: joinRanges(ranges) };
  }
}
