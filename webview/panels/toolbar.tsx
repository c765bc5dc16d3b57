import type { JSX } from 'preact';
import { formatNumber } from '../../src/data/wording';
import type { DataSummary } from '../../src/protocol';
import { ToolButton } from '../controls/button';
import { Dropdown, type Choice } from '../controls/dropdown';
import { Slider } from '../controls/slider';
import type { ChangeView, Style, ViewState } from '../state/view-state';
import { FieldChooser } from './field-chooser';

const STYLES: readonly Choice<Style>[] = [
  { value: 'surface', label: 'Surface' },
  { value: 'edges', label: 'With edges' },
  { value: 'wireframe', label: 'Wireframe' },
  { value: 'points', label: 'Points' },
];

interface ToolbarProps {
  readonly data: DataSummary;
  readonly times: readonly number[];
  readonly view: ViewState;
  readonly change: ChangeView;
}

export function Toolbar({ data, times, view, change }: ToolbarProps): JSX.Element {
  const step = Math.max(0, times.indexOf(view.time ?? NaN));
  return (
    <div class="bar" role="group" aria-label="Display">
      <FieldChooser data={data} view={view} change={change} />
      <div class="group">
        <Dropdown label="Style" choices={STYLES} value={view.style} onChange={(style) => change({ style })} />
        <label class="group quiet">
          Opacity
          <Slider
            label="Opacity"
            class="opacity"
            min={0.05}
            max={1}
            step={0.05}
            value={view.opacity}
            valueText={`${Math.round(100 * view.opacity)}%`}
            onChange={(opacity) => change({ opacity })}
          />
        </label>
        <ToolButton
          label="Slice"
          text="Slice"
          icon="layers"
          shortcut="S"
          isOn={view.isSliced}
          onClick={() => change({ isSliced: !view.isSliced })}
        />
      </div>
      {times.length > 1 && (
        <label class="group quiet">
          Time
          <Slider
            label="Time"
            min={0}
            max={times.length - 1}
            step={1}
            value={step}
            valueText={formatNumber(times[step])}
            onChange={(index) => change({ time: times[index] })}
          />
          {formatNumber(times[step])}
        </label>
      )}
    </div>
  );
}
