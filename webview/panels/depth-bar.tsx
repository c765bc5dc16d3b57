import type { JSX } from 'preact';
import { Slider } from '../controls/slider';
import type { ChangeView } from '../state/view-state';

interface DepthBarProps {
  readonly levels: number;
  readonly depth?: number;
  readonly change: ChangeView;
}

export function DepthBar({ levels, depth = Infinity, change }: DepthBarProps): JSX.Element {
  const shown = Math.min(depth + 1, levels);
  const text = `${shown} of ${levels} levels`;
  // At its end the slider sets no limit, so that levels which a later step adds are shown too.
  const choose = (count: number): void => change({ depth: count < levels ? count - 1 : undefined });
  return (
    <div class="bar">
      <div class="group depth">
        <span class="quiet">Depth</span>
        <Slider label="Depth" min={1} max={levels} step={1} value={shown} valueText={text} onChange={choose} />
        <span>{text}</span>
      </div>
    </div>
  );
}
