import type { TextField } from '@vscode/webview-ui-toolkit';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { revertOnEscape } from './revert';
import './toolkit';

interface NumberFieldProps {
  readonly label: string;
  /** The value as it is shown. */
  readonly text: string;
  readonly onChange: (value: number) => void;
  /** Given where the field may be left empty. */
  readonly onClear?: () => void;
}

/** Takes a number on Enter or on leaving. Anything else gives way to the value in force. */
export function NumberField({ label, text, onChange, onClear }: NumberFieldProps): JSX.Element {
  const element = useRef<TextField>(null);
  useLayoutEffect(() => {
    element.current!.value = text;
  }, [text]);
  const commit = (field: TextField): void => {
    const typed = field.value.trim();
    field.value = text;
    if (typed === '') onClear?.();
    else if (Number.isFinite(Number(typed))) onChange(Number(typed));
  };
  return (
    <vscode-text-field
      ref={element}
      title={text ? `${label}: ${text}` : label}
      aria-label={label}
      onKeyDown={(event) => revertOnEscape(event, text)}
      onChange={(event) => commit(event.currentTarget)}
    >
      {label}
    </vscode-text-field>
  );
}
