import { provideVSCodeDesignSystem, vsCodeButton, vsCodeCheckbox } from '@vscode/webview-ui-toolkit';
import { vsCodeDropdown, vsCodeOption, vsCodeTextField } from '@vscode/webview-ui-toolkit';
import type { Button, Checkbox, Dropdown, Option, TextField } from '@vscode/webview-ui-toolkit';
import type { HTMLAttributes } from 'preact';

type Tag<E extends EventTarget, Own extends keyof E> = HTMLAttributes<E> & Partial<Pick<E, Own>>;

declare module 'preact' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- JSX tags can be declared in no other way.
  namespace JSX {
    interface IntrinsicElements {
      'vscode-button': Tag<Button, 'appearance'>;
      'vscode-checkbox': Tag<Checkbox, 'checked' | 'disabled' | 'indeterminate'>;
      'vscode-dropdown': Tag<Dropdown, 'disabled'>;
      'vscode-option': Tag<Option, 'value'>;
      'vscode-text-field': Tag<TextField, 'value'>;
    }
  }
}

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextField(),
);
