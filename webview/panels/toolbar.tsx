import type { JSX } from 'preact';
import type { Style } from '../../src/data/display';
import type { DataSummary } from '../../src/protocol';
import { ToolButton } from '../controls/button';
import { Dropdown, type Choice } from '../controls/dropdown';
import { Slider } from '../controls/slider';
import { DrawerButton } from '../drawer/drawer';
import { exportSelected } from '../pipeline/actions';
import type { Look } from '../state/looks';
import { displayOf } from '../state/pipeline';
import { VolumeButton } from '../volume/volume-bar';
import { FieldChooser } from './field-chooser';
import { useViewer } from './viewer-context';

const STYLES: readonly Choice<Style>[] = [
  { value: 'surface', label: 'Surface' },
  { value: 'edges', label: 'With edges' },
  { value: 'wireframe', label: 'Wireframe' },
  { value: 'points', label: 'Points' },
  { value: 'faint', label: 'Faint' },
  { value: 'volume', label: 'Volume' },
];

const QUICK_STEPS = ['slice', 'clip', 'contour', 'threshold'];

/** The steps that most people want, and the panels. */
export function StepButtons({ data }: { data: DataSummary }): JSX.Element {
  const viewer = useViewer();
  const { view, change, editor, filters } = viewer;
  return (
    <div class="bar" role="group" aria-label="Steps and panels">
      <div class="group tight">
        {QUICK_STEPS.flatMap((wanted) => filters.filter(({ type }) => type === wanted)).map(
          ({ type, title, icon, description }) => (
            <ToolButton
              label={title}
              text={title}
              icon={icon}
              hint={description}
              onClick={() => editor.addQuickly(type)}
            />
          ),
        )}
        <VolumeButton />
      </div>
      <div class="group tight panel-buttons">
        <ToolButton
          label="Pipeline"
          text="Pipeline"
          icon="type-hierarchy-sub"
          hint="All steps: add, change, hide, save"
          isOn={view.showsPipeline}
          opensPanel
          onClick={() => change({ showsPipeline: !view.showsPipeline })}
        />
        <DrawerButton />
        {data.blocks && (
          <ToolButton
            label="Blocks"
            text="Blocks"
            icon="list-tree"
            isOn={view.showsBlocks}
            opensPanel
            onClick={() => change({ showsBlocks: !view.showsBlocks })}
          />
        )}
        <ToolButton
          label="Export"
          icon="save-as"
          hint="Export the selected result"
          onClick={() => exportSelected(viewer)}
        />
      </div>
    </div>
  );
}

/** How the selected result is drawn. */
export function DisplayBar({ data, look }: { data: DataSummary; look: Look }): JSX.Element {
  const { view, editor } = useViewer();
  const { selected } = view;
  const { opacity = 1 } = displayOf(view.pipeline, selected);
  return (
    <div class="bar" role="group" aria-label="Display">
      <FieldChooser data={data} field={look.field} choose={(colour) => editor.show(selected, { colour })} />
      <div class="group">
        <Dropdown
          label="Style"
          choices={STYLES}
          value={look.whyNoVolume ? 'volume' : look.style}
          onChange={(style) => editor.show(selected, { style })}
        />
        <label class="group quiet">
          Opacity
          <Slider
            label="Opacity"
            class="opacity"
            min={0.05}
            max={1}
            step={0.05}
            value={opacity}
            valueText={`${Math.round(100 * opacity)}%`}
            onChange={(to) =>
              editor.show(selected, { opacity: to, ...(look.style === 'faint' && { style: 'surface' }) })
            }
          />
        </label>
      </div>
    </div>
  );
}
