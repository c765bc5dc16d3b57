import type { Display, Style } from '../../src/data/display';
import type { Given } from '../../src/data/parameters';
import { SOURCE, type SavedPipeline, type Step } from '../../src/data/steps';
import { along, dot, type Vector } from '../../src/data/vector';
import { homeRotation, toData } from '../scene/pose';
import type { Loaded } from '../state/loader';
import { addStep, editStep, freeId, lineOf, moveStep, removeStep, stepOf, withDisplay } from '../state/pipeline';
import { childrenOf, displayOf, type LinkedStep, type Pipeline } from '../state/pipeline';
import { firstNormal } from '../state/slice-plane';
import type { ChangeView, ViewState } from '../state/view-state';
import { fromSaved } from './saving';

const MOST_UNDONE = 50;
/** Changes to the same values that follow each other this closely, as in a drag, are undone together. */
const GESTURE_MILLISECONDS = 700;

function withSelectedStep(pipeline: Pipeline, wanted: string): Pick<ViewState, 'pipeline' | 'selected'> {
  return {
    pipeline,
    selected: wanted === SOURCE || stepOf(pipeline, wanted) ? wanted : (pipeline.steps.at(-1)?.id ?? SOURCE),
  };
}

const HANDED_ON: readonly (Style | undefined)[] = ['surface', 'edges', 'wireframe', 'points'];

/** An only step takes over its input's style, which would hide it, and hands it back when it goes. */
function withStyleMoved(pipeline: Pipeline, step: string, from: string, to: string): Pipeline {
  const { style } = displayOf(pipeline, from);
  const isOnly = childrenOf(pipeline, stepOf(pipeline, step)?.input ?? SOURCE).length === 1;
  if (!isOnly || !HANDED_ON.includes(style) || displayOf(pipeline, to).style) return pipeline;
  return withDisplay(withDisplay(pipeline, from, { style: undefined }), to, { style });
}

/** A new slice shows as much as it can, and a new clip opens the data towards the camera. */
function facing(type: string, { camera }: ViewState, { summary }: Loaded): { normal?: Vector } {
  const data = summary?.data;
  if (!data?.bounds || (type !== 'slice' && type !== 'clip')) return {};
  const normal = firstNormal(data.bounds, data.flatNormal);
  const outward = toData(camera?.pose.rotation ?? homeRotation(data), [0, 0, 1]);
  return { normal: type === 'clip' && dot(normal, outward) > 0 ? along([0, 0, 0], normal, -1) : normal };
}

/** Every change that the user can make to the pipeline, each of which can be undone. */
export class PipelineEditor {
  private gesture?: { readonly key: string; readonly at: number };
  private isHeld = false;

  constructor(
    private readonly change: ChangeView,
    private readonly loaded: () => Loaded,
    /** Whether the panel has room beside the picture. */
    private readonly isWide: () => boolean,
  ) {}

  /** On the selected result, unless the step names its input. */
  add(step: Step): void {
    this.insert((view) => ({ input: view.selected, ...facing(step.type, view, this.loaded()), ...step }));
  }

  /** On the nearest result that is as solid as the file, so that a contour after a slice is one of the volume. */
  addQuickly(type: string): void {
    this.insert((view) => {
      const { results, summary } = this.loaded();
      const isSolid = ({ id }: LinkedStep): boolean => {
        const { data, keepsCells } = results?.get(id) ?? {};
        const isPart = ['clip', 'threshold'].includes(stepOf(view.pipeline, id)!.type);
        return data !== undefined && data.dimension === summary?.data?.dimension && (keepsCells || isPart);
      };
      const line = lineOf(view.pipeline, view.selected);
      const end = line.findIndex((step) => !isSolid(step));
      const input = (end < 0 ? line : line.slice(0, end)).at(-1)?.id ?? SOURCE;
      return { type, input, ...facing(type, view, this.loaded()) };
    });
  }

  remove(id: string): void {
    this.commit(({ pipeline, selected }) => {
      const input = stepOf(pipeline, id)?.input ?? SOURCE;
      return withSelectedStep(
        removeStep(withStyleMoved(pipeline, id, id, input), id),
        selected === id ? input : selected,
      );
    });
  }

  move(id: string, by: -1 | 1): void {
    this.commit(({ pipeline }) => ({ pipeline: moveStep(pipeline, id, by) ?? pipeline }));
  }

  edit(id: string, values: Given): void {
    this.commit(
      ({ pipeline }) => ({ pipeline: editStep(pipeline, id, values) }),
      `${id} ${Object.keys(values).join()}`,
    );
  }

  show(id: string, changes: Display): void {
    const gesture = 'opacity' in changes ? `${id} opacity` : changes.curve && `${id} curve`;
    this.commit(({ pipeline }) => ({ pipeline: withDisplay(pipeline, id, changes) }), gesture);
  }

  /** While a handle is held, its changes are one gesture however slow they are. */
  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
    this.gesture = undefined;
  }

  /** Writes suggested values into a step that has not changed since. The user did not do it, so it is not undone. */
  adopt(step: LinkedStep, values: Given): void {
    const valuesOf = (each?: LinkedStep): string => JSON.stringify({ ...each, show: undefined });
    this.change(({ pipeline }) =>
      valuesOf(stepOf(pipeline, step.id)) === valuesOf(step) ? { pipeline: editStep(pipeline, step.id, values) } : {},
    );
  }

  load(saved: SavedPipeline): void {
    this.commit((view) => ({ ...fromSaved(saved, view), showsPipeline: true }));
  }

  undo(): void {
    this.gesture = undefined;
    this.change(({ pipeline, past, future, selected }) =>
      past.length === 0
        ? {}
        : { ...withSelectedStep(past.at(-1)!, selected), past: past.slice(0, -1), future: [...future, pipeline] },
    );
  }

  redo(): void {
    this.gesture = undefined;
    this.change(({ pipeline, past, future, selected }) =>
      future.length === 0
        ? {}
        : { ...withSelectedStep(future.at(-1)!, selected), past: [...past, pipeline], future: future.slice(0, -1) },
    );
  }

  private insert(make: (view: ViewState) => Step): void {
    this.commit((view) => {
      const { type, input = SOURCE, ...values } = make(view);
      const id = freeId(view.pipeline.steps, type);
      const pipeline = addStep(view.pipeline, { type, ...values, id, input });
      // The bar above the picture is enough for a slice.
      const showsPipeline = view.showsPipeline || type !== 'slice' || this.isWide();
      return { pipeline: withStyleMoved(pipeline, id, input, id), selected: id, showsPipeline };
    });
  }

  private commit(edit: (view: ViewState) => Partial<ViewState>, key?: string): void {
    const [last, at] = [this.gesture, performance.now()];
    const continues = key !== undefined && last?.key === key && (this.isHeld || at - last.at < GESTURE_MILLISECONDS);
    this.gesture = key === undefined ? undefined : { key, at };
    this.change((view) => {
      const past = continues ? view.past : [...view.past, view.pipeline].slice(-MOST_UNDONE);
      return { ...edit(view), past, future: [] };
    });
  }
}
