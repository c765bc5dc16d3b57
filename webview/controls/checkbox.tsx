import type { JSX } from 'preact';
import './toolkit';

interface CheckboxProps {
  readonly label: string;
  readonly isChecked: boolean;
  /** Of a group whose parts differ. */
  readonly isMixed?: boolean;
  readonly isDisabled?: boolean;
  readonly title?: string;
  readonly onChange: (isChecked: boolean) => void;
}

export function Checkbox({
  label,
  isChecked,
  isMixed = false,
  isDisabled = false,
  title,
  onChange,
}: CheckboxProps): JSX.Element {
  return (
    <vscode-checkbox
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
