import type { TextField } from '@vscode/webview-ui-toolkit';
import { takeEscape } from '../keyboard/escape';

/** Escape drops what was typed over a field's text. Gives whether it did. */
export function revertOnEscape(event: KeyboardEvent, text: string): boolean {
  const field = event.currentTarget as TextField;
  if (field.value === text || !takeEscape(event)) return false;
  // The toolkit would write its inner field a frame later, by when leaving may have committed it.
  field.value = field.control.value = text;
  return true;
}
