import type { JSX } from 'preact';
import type { RangeChoice } from '../../src/data/display';
import { formatNumber } from '../../src/data/wording';
import type { Field } from '../../src/protocol';
import { COLOUR_MAPS, type ColourMapName } from '../colour/colour-maps';
import { categoriesIn, type ColourScale } from '../colour/colour-scale';
import { digitsFor } from '../colour/legend-ticks';
import { Checkbox } from '../controls/checkbox';
import { Dropdown, type Choice } from '../controls/dropdown';
import { NumberField } from '../controls/number-field';
import { closeOnEscape } from '../keyboard/escape';
import { fieldKey } from '../state/fields';
import type { ChangeView, ViewState } from '../state/view-state';

const DISTINCT = 'Distinct colours';
const MAPS = [...(Object.keys(COLOUR_MAPS) as ColourMapName[]), DISTINCT as typeof DISTINCT].map((name) => ({
  label: name,
  value: name,
}));

const MODES: readonly Choice<RangeChoice['mode']>[] = [
  { value: 'whole', label: 'Whole data' },
  { value: 'shown', label: 'Shown part' },
  { value: 'symmetric', label: 'Symmetric' },
  { value: 'manual', label: 'Manual' },
];

const MODES_IN_TIME: typeof MODES = [
  { value: 'whole', label: 'This step' },
  { value: 'time', label: 'All steps' },
  ...MODES.slice(1),
];

interface ColourOptionsProps {
  readonly hasSteps: boolean;
  readonly field: Field;
  readonly range: RangeChoice;
  readonly scale?: ColourScale;
  readonly view: ViewState;
  readonly change: ChangeView;
}

export function ColourOptions({ hasSteps, field, range, scale, view, change }: ColourOptionsProps): JSX.Element {
  const { low, high } = scale ?? { low: 0, high: 1 };
  const setRange = (changes: Partial<RangeChoice>): void =>
    change({ ranges: { ...view.ranges, [fieldKey(field)]: { ...range, ...changes } } });
  // A ramp is chosen for the whole view, and distinct colours for this array alone.
  const chooseMap = (name: ColourMapName | typeof DISTINCT): void => {
    if (name === DISTINCT || scale?.distinct) setRange({ isDistinct: name === DISTINCT });
    if (name !== DISTINCT) change({ colourMap: name });
  };
  const textOf = (value: number): string => formatNumber(value, digitsFor(low, high));
  const canBeLog = range.mode !== 'symmetric' && high > 0;
  return (
    <div
      class="bar"
      role="group"
      aria-label="Colour options"
      onKeyDown={closeOnEscape('Colour map and range', () => change({ showsColourOptions: false }))}
    >
      <div class="group">
        <Dropdown
          label="Colour map"
          choices={MAPS}
          value={scale?.distinct ? DISTINCT : view.colourMap}
          onChange={chooseMap}
        />
        {!scale?.distinct && (
          <Checkbox label="Reverse" isChecked={view.isReversed} onChange={(isReversed) => change({ isReversed })} />
        )}
        <label class="group">
          <input
            type="color"
            aria-label="Colour for NaN"
            value={view.nanColour}
            onInput={(event) => change({ nanColour: event.currentTarget.value })}
          />
          NaN
        </label>
      </div>
      {!categoriesIn(scale) && (
        <div class="group">
          <Dropdown
            label="Range"
            choices={hasSteps || range.mode === 'time' ? MODES_IN_TIME : MODES}
            value={range.mode}
            onChange={(mode) => setRange({ mode, manual: [low, high] })}
          />
          <NumberField
            label="Minimum"
            text={textOf(low)}
            onChange={(value) => setRange({ mode: 'manual', manual: [value, high] })}
          />
          <NumberField
            label="Maximum"
            text={textOf(high)}
            onChange={(value) => setRange({ mode: 'manual', manual: [low, value] })}
          />
          <Checkbox
            label="Log"
            title={canBeLog ? 'Logarithmic scale' : 'A logarithmic scale needs a range of positive values'}
            isChecked={range.isLog && canBeLog}
            isDisabled={!canBeLog}
            onChange={(isLog) => canBeLog && setRange({ isLog })}
          />
        </div>
      )}
    </div>
  );
}
