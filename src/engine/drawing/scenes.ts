import { pathKey, type BlockPath } from '../../data/block-paths';
import type { Block } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Given } from '../../data/parameters';

import type { Task } from '../../data/task';
import type { Source } from '../../filters/pipeline';
import { FileChanged } from '../../platform/file-changed';
import type { Part, ValueRange } from '../../protocol';
import { StepCache, type Node } from '../pipeline/step-cache';
import type { Run } from '../runs/run';
import { RecentResults } from './recent-results';
import { Scene } from './scene';
import { blocksAtDepth } from './tree-depth';

const MOST_SCENES = 2;
const MOST_TIMELESS = 8;

/** What has been worked out, which outlasts a change to the file as far as the data is still the same. */
export class DrawingMemory {
  scenes: readonly Scene[] = [];
  readonly steps = new WeakMap<Scene, StepCache>();
  readonly stepRanges = new Map<string, ValueRange | undefined>();
}

function isSameScene(scene: Scene, blocks: readonly Block[], hidden: readonly BlockPath[]): boolean {
  return scene.blocks === blocks && scene.hidden.map(pathKey).join() === hidden.map(pathKey).join();
}

/** Finds the scene that a part means, in one state of the files, and computes only what is new. */
export class Scenes {
  private readonly stamp = Math.random().toString(36).slice(2);
  private readonly timeless = new RecentResults<unknown>(MOST_TIMELESS);

  constructor(
    private readonly run: Pick<Run, 'step'>,
    private readonly sourceAt: (time: number | undefined) => Source,
    readonly memory = new DrawingMemory(),
  ) {}

  of(blocks: readonly Block[], hidden: readonly BlockPath[] = []): Scene {
    const { scenes } = this.memory;
    const scene = scenes.find((each) => isSameScene(each, blocks, hidden)) ?? new Scene(blocks, hidden, scenes);
    this.memory.scenes = [scene, ...scenes.filter((other) => other !== scene)].slice(0, MOST_SCENES);
    return scene;
  }

  /** The file's own scene, whatever the part's steps. */
  async ofFile({ time, hidden, depth, version }: Part, task: Task): Promise<Scene> {
    const { content, failure, version: current } = await this.run.step(time, task);
    if (version !== undefined && version !== current) throw new FileChanged();
    if (!content?.blocks.length) throw new LensError(failure ?? 'This file holds no data to draw.');
    return this.of(blocksAtDepth(content.blocks, depth), hidden);
  }

  /** `onSuggested` is told, before the last step runs, what the data suggests for its missing parameters. */
  async node(part: Part, task: Task, onSuggested?: (values: Given) => void): Promise<Node> {
    return this.after(await this.ofFile(part, task), part, task, onSuggested);
  }

  async after(
    scene: Scene,
    { time, steps = [], isCoarse }: Part,
    task: Task,
    onSuggested?: (values: Given) => void,
  ): Promise<Node> {
    if (!this.memory.steps.has(scene)) this.memory.steps.set(scene, new StepCache(scene));
    const cache = this.memory.steps.get(scene)!;
    const timeless = <T>(key: string, compute: () => Promise<T>): Promise<T> =>
      this.timeless.get(key, compute) as Promise<T>;
    let node = cache.root;
    for (const step of steps) {
      const { stage, added } = await cache.complete(node, step, task);
      if (step === steps.at(-1)) onSuggested?.(added);
      node = await cache.after(node, stage, { ...this.sourceAt(time), isPreview: true, timeless }, this.stamp, task);
    }
    return isCoarse ? { ...node, scene: node.scene.coarse } : node;
  }
}
