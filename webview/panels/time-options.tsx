import type { JSX } from 'preact';
import { MOST_PERIODS, NO_SHIFT, type TimeShift } from '../../src/data/time';
import { formatNumber } from '../../src/data/wording';
import { Checkbox } from '../controls/checkbox';
import { Dropdown } from '../controls/dropdown';
import { NumberField } from '../controls/number-field';
import type { ChangeView, ViewState } from '../state/view-state';

const SPEEDS = [1, 2, 5, 10, 30].map((value) => ({ value, label: `${value} per second` }));

interface TimeOptionsProps {
  readonly view: ViewState;
  readonly change: ChangeView;
}

export function TimeOptions({ view, change }: TimeOptionsProps): JSX.Element {
  const { timeShift = NO_SHIFT } = view;
  const shift = (changes: Partial<TimeShift>): void => change({ timeShift: { ...timeShift, ...changes } });
  const field = (label: string, name: 'preShift' | 'scale' | 'postShift'): JSX.Element => (
    <NumberField label={label} text={formatNumber(timeShift[name], 9)} onChange={(value) => shift({ [name]: value })} />
  );
  return (
    <div class="bar" role="group" aria-label="Time options">
      <Dropdown
        label="Speed"
        choices={SPEEDS}
        value={view.stepsPerSecond}
        onChange={(stepsPerSecond) => change({ stepsPerSecond })}
      />
      <div class="group quiet">
        (time + {field('Pre-shift', 'preShift')}) × {field('Scale', 'scale')} + {field('Post-shift', 'postShift')}
      </div>
      <div class="group">
        <Checkbox label="Periodic" isChecked={timeShift.periodic} onChange={(periodic) => shift({ periodic })} />
        {timeShift.periodic && (
          <>
            <NumberField
              label="Periods"
              text={formatNumber(timeShift.periods)}
              onChange={(periods) => shift({ periods: Math.max(0, Math.min(MOST_PERIODS, periods)) })}
            />
            <span class="quiet">times</span>
            <Checkbox
              label="End correction"
              title="The last step is the first one of the next period"
              isChecked={timeShift.endCorrection}
              onChange={(endCorrection) => shift({ endCorrection })}
            />
          </>
        )}
      </div>
    </div>
  );
}
