import type { JSX } from 'preact';
import { takeEscape } from '../keyboard/escape';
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
  /** It opens a panel, which Escape then closes. */
  readonly opensPanel?: boolean;
  /** It keeps the focus, as a button that its own press disables must. */
  readonly isDisabled?: boolean;
  /** Tab passes it by, as its shortcut does the same. */
  readonly isSkipped?: boolean;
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
  opensPanel,
  isDisabled,
  isSkipped,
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
      aria-disabled={isDisabled ? 'true' : 'false'}
      tabIndex={isSkipped ? -1 : undefined}
      onKeyDown={(event) => opensPanel && isOn && takeEscape(event) && onClick()}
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
