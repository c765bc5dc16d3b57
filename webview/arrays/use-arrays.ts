import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { ArrayDescription, ArrayMessage, ArrayRow } from '../../src/array-protocol';
import type { RangeChoice } from '../../src/data/display';
import { SOURCE } from '../../src/data/steps';
import { DEFAULT_RANGE } from '../colour/colour-scale';
import { addStep, colouredBy, displayOf, editStep, removeStep } from '../state/pipeline';
import { useAnswer } from '../state/use-answer';
import type { ChangeView, ViewState } from '../state/view-state';
import { ArrayConnection } from './array-connection';
import { isPlotted, type ArrayView } from './array-view';

const SHOWN_RANGE: RangeChoice = { ...DEFAULT_RANGE, mode: 'shown' };

/** The state of the array panel and its plots. */
export interface Arrays {
  readonly connection: ArrayConnection;
  /** Absent for a file that is not made of bare arrays. */
  readonly description?: ArrayDescription;
  readonly isBusy: boolean;
  /** Goes up whenever the file or its layout changes. */
  readonly revision: number;
  readonly selected?: ArrayRow;
  /** The array in the picture. */
  readonly pictured?: ArrayRow;
  readonly isPlotted: boolean;
  readonly defaultRange: RangeChoice;
  readonly view: ArrayView;
  readonly time?: number;
  change(change: ArrayView): void;
  select(row: ArrayRow): void;
}

/** The id of the slice that a volume starts with. */
const FIRST_SLICE = 'firstSlice';

/** A volume is sliced when it first appears. On another grid, that slice goes back to the middle. */
function firstView({ pipeline, selected }: ViewState, display: string | undefined, isNew: boolean): Partial<ViewState> {
  if (!isNew) return { pipeline: editStep(pipeline, FIRST_SLICE, { origin: undefined }) };
  const plain = removeStep(pipeline, FIRST_SLICE);
  if (display !== 'volume')
    return { pipeline: plain, selected: selected === FIRST_SLICE ? SOURCE : selected, camera: undefined };
  return {
    pipeline: addStep(plain, { type: 'slice', id: FIRST_SLICE, input: SOURCE }),
    selected: FIRST_SLICE,
    camera: undefined,
  };
}

export function useArrays(
  send: (message: ArrayMessage) => void,
  whole: ViewState,
  changeWhole: ChangeView,
  time?: number,
): Arrays {
  const [revision, setRevision] = useState(0);
  const connection = useMemo(() => new ArrayConnection(send), []);
  connection.onFileChanged = (): void => setRevision((last) => last + 1);
  const view = whole.arrays ?? {};
  const change = (changes: ArrayView): void => changeWhole({ arrays: { ...view, ...changes } });
  const { value: description, isBusy } = useAnswer(String(revision), () =>
    connection.ask('describe', { restored: view.draft }),
  );
  const rowNamed = (name?: string): ArrayRow | undefined => description?.rows.find((row) => row.name === name);
  const selected = rowNamed(view.selected) ?? rowNamed(description?.shown);
  const pictured = selected?.isShown && selected.display !== 'values' ? selected : rowNamed(description?.shown);
  const display = pictured?.display;
  const grid = pictured && `${display} ${pictured.reading}`;

  useLayoutEffect(() => {
    if (isBusy) return;
    if (!description) return view.display ? change({ display: undefined }) : undefined;
    changeWhole((last) => ({
      arrays: { ...last.arrays, draft: description.draft, display, grid },
      ...(grid !== view.grid && firstView(last, display, display !== view.display)),
    }));
  }, [description, display, isBusy]);
  // The toolbar's list of fields and the panel's list of arrays are one choice.
  const { colour } = displayOf(whole.pipeline, whole.selected);
  const coloured = typeof colour === 'object' ? colour.name : undefined;
  useEffect(() => {
    if (coloured !== view.selected && rowNamed(coloured)?.isShown) change({ selected: coloured });
  }, [coloured]);

  return {
    connection,
    description,
    isBusy,
    revision,
    selected,
    pictured,
    view,
    change,
    time,
    // The first slice should show whether the guess is right, which a peak elsewhere in the volume would hide.
    defaultRange: display === 'volume' ? SHOWN_RANGE : DEFAULT_RANGE,
    isPlotted: isPlotted({ ...view, display }),
    select({ name, display, isShown }): void {
      if (display === 'values') return change({ selected: name });
      changeWhole(({ pipeline }) => ({
        arrays: { ...view, selected: name },
        pipeline: colouredBy(pipeline, { on: 'point', name, component: 'magnitude' }),
      }));
      // A failure to read the file shows in the picture.
      if (!isShown) connection.ask('show', { array: name }).catch(() => undefined);
    },
  };
}
