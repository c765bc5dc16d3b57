import type { JSX } from 'preact';
import { Slider } from '../controls/slider';
import type { ChangeView } from '../state/view-state';

interface DepthBarProps {
  readonly levels: number;
  readonly depth?: number;
  readonly change: ChangeView;
}

export function DepthBar({ levels, depth = Infinity, change }: DepthBarProps): JSX.Element {
  const deepest = levels - 1;
  const shown = Math.min(depth, deepest);
  const text = `${shown} of ${deepest}`;
  // At its end the slider sets no limit, so that levels which a later step adds are shown too.
  const choose = (level: number): void => change({ depth: level < deepest ? level : undefined });
  return (
    <div class="bar">
      <div class="group depth">
        <span class="quiet">Depth</span>
        <Slider label="Depth" min={0} max={deepest} step={1} value={shown} valueText={text} onChange={choose} />
        <span>{text}</span>
      </div>
    </div>
  );
}
