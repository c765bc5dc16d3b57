import type { JSX } from 'preact';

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
  readonly exportShown: () => void;
  readonly view: ViewState;
  readonly change: ChangeView;
}

export function Toolbar({ data, exportShown, view, change }: ToolbarProps): JSX.Element {
  const canExport = data.arrays.some(({ label }) => label);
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
      {(data.blocks || canExport) && (
        <div class="group tight">
          {data.blocks && (
            <ToolButton
              label="Blocks"
              text="Blocks"
              icon="list-tree"
              isOn={view.showsBlocks}
              onClick={() => change({ showsBlocks: !view.showsBlocks })}
            />
          )}
          <ToolButton label="Export as one mesh or as blocks" icon="save-as" onClick={exportShown} />
        </div>
      )}
    </div>
  );
}
