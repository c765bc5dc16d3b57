import type { JSX } from 'preact';
import { SOURCE } from '../../src/data/steps';
import { Button } from '../controls/button';
import { Dropdown } from '../controls/dropdown';
import { closeOnEscape } from '../keyboard/escape';
import { useViewer } from './viewer-context';

const SPEEDS = [1, 2, 5, 10, 30].map((value) => ({ value, label: `${value} per second` }));

export function TimeOptions(): JSX.Element {
  const { view, change, editor } = useViewer();
  const shift = view.pipeline.steps.find(({ type }) => type === 'timeShift');
  const showShift = (): void =>
    shift ? change({ selected: shift.id, showsPipeline: true }) : editor.add({ type: 'timeShift', input: SOURCE });
  return (
    <div
      class="bar"
      role="group"
      aria-label="Time options"
      onKeyDown={closeOnEscape('Time options', () => change({ showsTimeOptions: false }))}
    >
      <Dropdown
        label="Speed"
        choices={SPEEDS}
        value={view.stepsPerSecond}
        onChange={(stepsPerSecond) => change({ stepsPerSecond })}
      />
      <Button label="Shift, scale or repeat the times" onClick={showShift} />
    </div>
  );
}
