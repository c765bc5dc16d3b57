import { useLayoutEffect } from 'preact/hooks';
import { isChord } from './arrows';

const PICTURE = '.viewport > canvas';
/** The selected step, the tab in front, or the picture. */
const HOMES = `[aria-selected="true"][tabindex="0"], ${PICTURE}`;
const STOPS = ':is(button, input, vscode-button, vscode-text-field, [tabindex]):not([tabindex="-1"])';

function takesFocus(element: HTMLElement): boolean {
  element.focus();
  return document.activeElement === element;
}

/** `path` leads from the control that had the focus up to the page, as it stood then. */
function refocus([lost, ...ancestors]: readonly HTMLElement[]): void {
  if (takesFocus(lost)) return;
  const twin = `[aria-label="${CSS.escape(lost.getAttribute('aria-label') ?? '')}"]`;
  for (const ancestor of ancestors.filter(({ isConnected }) => isConnected)) {
    const heirs = [twin, HOMES, STOPS].flatMap((selector) => [...ancestor.querySelectorAll<HTMLElement>(selector)]);
    if (heirs.some(takesFocus)) return;
  }
}

function pathOf({ target }: Event): HTMLElement[] {
  const path: HTMLElement[] = [];
  for (let each = target as HTMLElement | null; each && each !== document.body; each = each.parentElement)
    path.push(each);
  return path;
}

/** The editor gives the focus to the page as a whole, which has no keys of its own. */
function passToPicture(event: KeyboardEvent): void {
  if (event.target !== document.body || event.key === 'Tab' || event.key === 'Shift' || isChord(event)) return;
  const picture = [...document.querySelectorAll<HTMLElement>(`${PICTURE}, .chart, .sheet`)].find(takesFocus);
  picture?.dispatchEvent(new KeyboardEvent('keydown', { key: event.key, shiftKey: event.shiftKey }));
}

/** Sees that keys always reach a control. Where a key removes or moves the one with the focus, the nearest takes over. */
export function useKeptFocus(): void {
  useLayoutEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    // It is empty while the pointer is in use.
    let path: HTMLElement[] = [];
    document.addEventListener('pointerdown', () => (path = []), options);
    document.addEventListener('keydown', (event) => (path = pathOf(event)), options);
    document.addEventListener('focusin', (event) => path.length > 0 && (path = pathOf(event)), options);
    document.addEventListener('keydown', passToPicture, listening);
    const changes = new MutationObserver(() => {
      if (path.length > 0 && document.activeElement === document.body && document.hasFocus()) refocus(path);
    });
    changes.observe(document.body, { childList: true, subtree: true });
    return (): void => {
      listening.abort();
      changes.disconnect();
    };
  }, []);
}
