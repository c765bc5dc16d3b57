import type { Dropdown as DropdownElement } from '@vscode/webview-ui-toolkit';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import './toolkit';

export interface Choice<T> {
  readonly label: string;
  readonly value: T;
}

interface DropdownProps<T> {
  readonly label: string;
  readonly choices: readonly Choice<T>[];
  readonly value: T;
  readonly onChange: (value: T) => void;
}

export function Dropdown<T>({ label, choices, value, onChange }: DropdownProps<T>): JSX.Element {
  const element = useRef<DropdownElement>(null);
  const selected = choices.findIndex((choice) => choice.value === value);
  // The toolkit loses its selection when options change, so a new list gets a new element.
  const listKey = JSON.stringify(choices.map((choice) => choice.label));
  useLayoutEffect(() => {
    const dropdown = element.current!;
    // A list that opened upwards would be cut off by the side bar, which scrolls only to what is below.
    if (dropdown.closest('.sidebar')) Object.assign(dropdown, { positionAttribute: 'below', forcedPosition: true });
    const select = (): void => void (dropdown.selectedIndex = selected);
    select();
    // A new element finds its options a moment later.
    const frame = requestAnimationFrame(select);
    return (): void => cancelAnimationFrame(frame);
  }, [listKey, selected]);
  return (
    <vscode-dropdown
      key={listKey}
      ref={element}
      style={{ '--letters': choices.reduce((most, choice) => Math.max(most, choice.label.length), 0) }}
      aria-label={label}
      title={label}
      onChange={({ currentTarget: { selectedIndex } }) => {
        if (selectedIndex >= 0 && selectedIndex !== selected) onChange(choices[selectedIndex].value);
      }}
    >
      {choices.map((choice, index) => (
        <vscode-option value={String(index)}>{choice.label}</vscode-option>
      ))}
    </vscode-dropdown>
  );
}
