import type { Checkbox as CheckboxElement } from '@vscode/webview-ui-toolkit';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import './toolkit';

interface CheckboxProps {
  readonly label: string;
  readonly isChecked: boolean;
  /** Of a group whose parts differ. */
  readonly isMixed?: boolean;
  readonly isDisabled?: boolean;
  /** Tab passes it by, as the arrow keys of its list lead to it. */
  readonly isSkipped?: boolean;
  readonly title?: string;
  readonly onChange: (isChecked: boolean) => void;
}

export function Checkbox({
  label,
  isChecked,
  isMixed = false,
  isDisabled = false,
  isSkipped,
  title,
  onChange,
}: CheckboxProps): JSX.Element {
  const element = useRef<CheckboxElement>(null);
  // The toolkit sets its own tabindex as the element joins the page.
  useLayoutEffect(() => void (isSkipped && (element.current!.tabIndex = -1)), []);
  return (
    <vscode-checkbox
      ref={element}
      aria-label={label}
      title={title}
      checked={isChecked}
      indeterminate={isMixed}
      disabled={isDisabled}
      // The toolkit also reports changes that the user did not make.
      onChange={({ currentTarget }) => currentTarget.checked !== isChecked && onChange(currentTarget.checked)}
    >
      {label}
    </vscode-checkbox>
  );
}
