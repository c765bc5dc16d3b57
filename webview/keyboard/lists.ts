import { isChord } from './arrows';

/** Gives a list that is one stop for Tab its keys: Up, Down, Home and End move the focus among its items. */
export function listKeys(itemSelector: string): (event: KeyboardEvent) => void {
  return (event) => {
    const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>(itemSelector)];
    const at = items.findIndex((item) => item.contains(event.target as Node));
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: items.length - 1 }[event.key];
    if (to === undefined || isChord(event)) return;
    event.preventDefault();
    items[to]?.focus();
  };
}
