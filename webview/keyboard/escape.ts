/** Whether this is an Escape that nothing further in has used. One press closes one thing, so it then counts as used. */
export function takeEscape(event: KeyboardEvent): boolean {
  if (event.key !== 'Escape' || event.defaultPrevented) return false;
  event.preventDefault();
  return true;
}

/** A handler for a panel, which hands the focus back to the button with this label. */
export function closeOnEscape(opener: string, close: () => void): (event: KeyboardEvent) => void {
  return (event) => {
    if (!takeEscape(event)) return;
    document.querySelector<HTMLElement>(`.tool[aria-label="${opener}"]`)?.focus();
    close();
  };
}
