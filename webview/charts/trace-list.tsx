import type { JSX } from 'preact';
import type { Curves, Trace } from '../../src/chart-protocol';
import { ToolButton } from '../controls/button';
import { Checkbox } from '../controls/checkbox';
import { componentChoices } from '../panels/field-chooser';

interface TraceListProps {
  readonly columns: Curves['columns'];
  readonly traces: readonly Trace[];
  readonly choose: (traces: Trace[]) => void;
}

/** A box for each array and, under one that is plotted, a button for each of its components. */
export function TraceList({ columns, traces, choose }: TraceListProps): JSX.Element {
  return (
    <div class="rows" role="group" aria-label="Arrays to plot">
      {columns.map((column) => {
        const { name } = column;
        const own = traces.filter((trace) => trace.name === name);
        const toggle = (component: Trace['component']): void => {
          const shown = own.find((trace) => trace.component === component);
          choose(shown ? traces.filter((trace) => trace !== shown) : [...traces, { name, component }]);
        };
        return (
          <div key={name}>
            <Checkbox
              label={name}
              isChecked={own.length > 0}
              onChange={(isOn) => (isOn ? toggle('magnitude') : choose(traces.filter((trace) => trace.name !== name)))}
            />
            {own.length > 0 && column.components > 1 && (
              <div class="components">
                {componentChoices(column).map(({ value, label }) => (
                  <ToolButton
                    label={`Plot ${name} ${label}`}
                    text={value === 'magnitude' ? 'Mag' : label}
                    isOn={own.some(({ component }) => component === value)}
                    onClick={() => toggle(value)}
                  />
                ))}
              </div>
            )}
          </div>
        );
      })}
    </div>
  );
}
