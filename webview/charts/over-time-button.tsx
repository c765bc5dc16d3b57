import type { JSX } from 'preact';
import { isWithin } from '../../src/data/block-paths';
import { SOURCE } from '../../src/data/steps';
import type { Item } from '../../src/inspect-protocol';
import { ToolButton } from '../controls/button';
import type { Subject } from '../drawer/subject';
import { useViewer } from '../panels/viewer-context';
import { lineOf } from '../state/pipeline';

interface OverTimeProps {
  readonly subject: Subject;
  readonly item: Item;
  /** Exact, as text. */
  readonly position?: readonly string[];
}

/** Adds a plot over time of a picked point or cell. */
export function OverTimeButton({ subject, item, position }: OverTimeProps): JSX.Element | null {
  const { view, loaded, editor } = useViewer();
  if ((loaded.summary?.times.length ?? 0) < 2) return null;
  const line = lineOf(view.pipeline, subject.id);
  // What a step cuts out has other ids at each time, so there the place is followed, in the data before the cut.
  const cut = line.find(({ id }) => !loaded.results?.get(id)?.keepsCells);
  const point = position?.map(Number);
  const isMoved = cut && line.slice(line.indexOf(cut)).some(({ type }) => type === 'warp');
  if (cut && (isMoved || !point?.every(Number.isFinite))) return null;
  // Steps get only the blocks that are shown.
  const isHidden = isWithin(subject.id === SOURCE ? view.hiddenBlocks : []);
  const block = subject.data.blocks?.slice(0, item.block).filter(({ path }) => !isHidden(path)).length ?? 0;
  const target = cut
    ? { input: cut.input, at: 'place', point }
    : { input: subject.id, at: `${item.on}Id`, [`${item.on}Id`]: item.id, block };
  return (
    <ToolButton
      label={`Plot the ${item.on} over time`}
      text="Plot over time"
      icon="history"
      hint={cut && 'Plot the values at this place over time'}
      onClick={() => editor.add({ type: 'history', ...target })}
    />
  );
}
