import type { TextField as TextFieldElement } from '@vscode/webview-ui-toolkit';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { revertOnEscape } from './revert';
import './toolkit';

interface TextFieldProps {
  readonly label: string;
  readonly text: string;
  readonly placeholder?: string;
  /** It may refuse the text, by saying why. */
  readonly onChange: (text: string) => string | void;
}

/** Takes a text on Enter or on leaving. What was typed stays, so that a refused text can be mended. */
export function TextField({ label, text, placeholder = '', onChange }: TextFieldProps): JSX.Element {
  const element = useRef<TextFieldElement>(null);
  const [refusal, setRefusal] = useState<string>();
  useLayoutEffect(() => {
    setRefusal(undefined);
    Object.assign(element.current!, { value: text, placeholder });
  }, [text, placeholder]);
  return (
    <>
      <vscode-text-field
        ref={element}
        title={label}
        aria-label={label}
        onKeyDown={(event) => revertOnEscape(event, text) && setRefusal(undefined)}
        onChange={({ currentTarget }) => {
          const why = onChange(currentTarget.value.trim());
          setRefusal(typeof why === 'string' ? why : undefined);
        }}
      >
        {label}
      </vscode-text-field>
      {refusal && (
        <p class="refusal" role="alert">
          {refusal}
        </p>
      )}
    </>
  );
}
