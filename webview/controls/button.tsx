import type { JSX } from 'preact';
import './toolkit';

interface ButtonProps {
  readonly label: string;
  readonly isPrimary?: boolean;
  readonly onClick: () => void;
}

export function Button({ label, isPrimary, onClick }: ButtonProps): JSX.Element {
  return (
    <vscode-button appearance={isPrimary ? 'primary' : 'secondary'} aria-label={label} onClick={onClick}>
      {label}
    </vscode-button>
  );
}

interface ToolButtonProps {
  readonly label: string;
  /** The name of a codicon. */
  readonly icon?: string;
  readonly text?: string;
  readonly shortcut?: string;
  /** Given for a button that is on or off. */
  readonly isOn?: boolean;
  readonly isDisabled?: boolean;
  /** Says more than the label. */
  readonly hint?: string;
  readonly onClick: () => void;
}

export function ToolButton({
  label,
  icon,
  text,
  shortcut,
  isOn,
  isDisabled = false,
  hint = label,
  onClick,
}: ToolButtonProps): JSX.Element {
  return (
    <vscode-button
      appearance="icon"
      class={isOn ? 'tool on' : 'tool'}
      aria-label={label}
      aria-pressed={isOn === undefined ? undefined : isOn ? 'true' : 'false'}
      title={shortcut ? `${hint} (${shortcut})` : hint}
      disabled={isDisabled}
      onClick={(event) => {
        // A button within a row is not a click on the row.
        event.stopPropagation();
        if (!isDisabled) onClick();
      }}
    >
      {icon && <span class={`codicon codicon-${icon}`} aria-hidden="true" />}
      {text && <span class="tool-text">{text}</span>}
    </vscode-button>
  );
}
