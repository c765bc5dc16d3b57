export type Arrow = readonly [right: number, up: number];

const ARROWS: Readonly<Partial<Record<string, Arrow>>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

/** A step of this size in the direction of an arrow key. Nothing for another key. */
export function arrowOf({ key }: Pick<KeyboardEvent, 'key'>, size = 1): Arrow | undefined {
  const arrow = ARROWS[key];
  return arrow && [size * arrow[0], size * arrow[1]];
}

/** Such keys are the editor's own. */
export function isChord({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return ctrlKey || metaKey || altKey;
}
