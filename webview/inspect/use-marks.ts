import { useMemo } from 'preact/hooks';
import type { ItemMark } from '../../src/inspect-protocol';
import type { Field } from '../../src/protocol';
import type { Painted } from '../colour/painting';
import { subjectOf } from '../drawer/subject';
import { useReply } from '../panels/use-reply';
import { useViewer } from '../panels/viewer-context';
import type { LayerSpec } from '../scene/layer-specs';
import { lookOf } from '../state/looks';
import { groupLayers, itemLayers } from './mark-layers';
import { selectionOf } from './selection';

const FADED = 0.15;

export interface Marks {
  /** The parts, faded where a group of cells should stand out among them. */
  readonly painted: readonly Painted[];
  readonly layers: readonly LayerSpec[];
  readonly mark?: ItemMark;
  /** The one whose value the mark has. */
  readonly field?: Field;
}

/** How the selection shows in the picture. */
export function useMarks(plain: readonly Painted[]): Marks {
  const viewer = useViewer();
  const { view, loaded } = viewer;
  const { result, item, group } = selectionOf(view) ?? {};
  const subject = result === undefined ? undefined : subjectOf(viewer, result);
  const part = subject && { ...subject.part, isCoarse: undefined };
  const field = subject && lookOf(view.pipeline, loaded.results!, subject.id).field;
  const ofItem = useReply(part && item && { kind: 'itemMark', part, item, field });
  const ofGroup = useReply(part && group && { kind: 'groupMark', part, group });
  const mark = part && item && !ofItem.failure ? ofItem.value : undefined;
  const cells = part && group && !ofGroup.failure ? ofGroup.value?.outline : undefined;
  const layers = useMemo(() => [...groupLayers(cells), ...itemLayers(mark?.outline)], [cells, mark]);
  const painted = useMemo(
    () => (cells ? plain.map((each) => ({ ...each, opacity: Math.min(each.opacity, FADED) })) : plain),
    [plain, !cells],
  );
  return { painted, layers, mark, field };
}
