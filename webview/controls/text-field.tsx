import type { TextField as TextFieldElement } from '@vscode/webview-ui-toolkit';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import './toolkit';

interface TextFieldProps {
  readonly label: string;
  readonly text: string;
  readonly placeholder?: string;
  readonly onChange: (text: string) => void;
}

/** Takes a text on Enter or on leaving. What was typed stays, so that a refused text can be mended. */
export function TextField({ label, text, placeholder = '', onChange }: TextFieldProps): JSX.Element {
  const element = useRef<TextFieldElement>(null);
  useLayoutEffect(() => {
    Object.assign(element.current!, { value: text, placeholder });
  }, [text, placeholder]);
  return (
    <vscode-text-field
      ref={element}
      title={label}
      onChange={({ currentTarget }) => onChange(currentTarget.value.trim())}
    >
      {label}
    </vscode-text-field>
  );
}
