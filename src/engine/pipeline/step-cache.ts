import { BUDGET, type Keepsake } from '../../data/budget';
import { bytesIn } from '../../data/memory';
import type { Given } from '../../data/parameters';
import type { Step } from '../../data/steps';
import type { Task } from '../../data/task';
import type { Outcome } from '../../filters/filter';
import { runLast, type Source } from '../../filters/pipeline';
import { parseStep, type Stage } from '../../filters/stages';
import { suggested } from '../../filters/suggest';
import { Scene } from '../drawing/scene';

/** The file's data, or the result of a step on the node before. */
export interface Node {
  readonly scene: Scene;
  readonly outcome: Outcome;
  readonly stages: readonly Stage[];
  readonly before?: Node;
  /** Where this or an earlier step looked at other files or times: the state of the files in which it did. */
  readonly stamp?: string;
}

interface Kept extends Keepsake {
  readonly key: string;
  readonly node: Node;
}

const MOST_STEPS = 32;

/** Keeps each step's last result on one scene, so that a change computes only that step and those after it. */
export class StepCache {
  readonly root: Node;
  private readonly nodes = new Map<string, Kept>();

  constructor(scene: Scene) {
    this.root = { scene, outcome: { blocks: scene.input }, stages: [] };
  }

  /** A step, with values for what it leaves out. */
  async complete(before: Node, step: Step, task: Task): Promise<{ stage: Stage; added: Given }> {
    const written = parseStep(step, 'This step');
    const given = await suggested(written, before.outcome.blocks, task);
    const added = Object.entries(given).filter(([name]) => step[name] === undefined);
    return { stage: { ...written, given }, added: Object.fromEntries(added) };
  }

  async after(before: Node, stage: Stage, source: Source, stamp: string, task: Task): Promise<Node> {
    const slot = stage.id ?? `#${before.stages.length}`;
    const key = JSON.stringify([stage.filter.type, Object.entries(stage.given).sort(([a], [b]) => (a < b ? -1 : 1))]);
    const kept = this.nodes.get(slot);
    this.drop(slot);
    const isCurrent = kept?.key === key && kept.node.before === before && (kept.node.stamp ?? stamp) === stamp;
    const node = isCurrent ? kept.node : await compute(before, stage, source, stamp, task);
    const entry: Kept = { key, node, release: () => this.drop(slot) };
    this.nodes.set(slot, entry);
    // A step that only adds an array shares its input's points and cells.
    BUDGET.use(entry, stage.filter.keepsCells ? 0 : bytesIn(node.outcome.blocks));
    if (this.nodes.size > MOST_STEPS) this.drop([...this.nodes.keys()][0]);
    return node;
  }

  private drop(slot: string): void {
    const kept = this.nodes.get(slot);
    if (kept) BUDGET.forget(kept);
    this.nodes.delete(slot);
  }
}

async function compute(before: Node, stage: Stage, source: Source, stamp: string, task: Task): Promise<Node> {
  let looksElsewhere = before.stamp !== undefined;
  const watched: Source = {
    ...source,
    times: (...args) => ((looksElsewhere = true), source.times(...args)),
    open: (...args) => ((looksElsewhere = true), source.open(...args)),
  };
  const stages = [...before.stages, stage];
  const outcome = await runLast(before.outcome, stages, watched, task);
  const scene = new Scene(outcome.blocks, [], [], false);
  return { scene, outcome, stages, before, stamp: looksElsewhere ? stamp : undefined };
}
