// What people type into the panel's fields. Each parser throws an error that says what it takes.

/** Takes `24, 18, 10`, `24 x 18 x 10`, `(24,18,10)` and `nx + 1, *`. */
export function parseShape(text: string): (number | string)[] {
  const bare = text.replace(/^\[(.*)\]$|^\(([^()]*)\)$/, '$1$2').trim();
  const isPlain = /^[\d\sx*]*$/i.test(bare) && !/\d\s*\*\s*\d/.test(bare);
  const sizes = bare.split(isPlain ? /[\sx]+/i : /[,×]/).map((size) => size.trim());
  return sizes.filter(Boolean).map((size) => (/^\d+$/.test(size) ? Number(size) : size));
}

/** One number stands for all three axes. Nothing is null. */
export function parseVector(text: string): number[] | null {
  const numbers = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((part) => Number(part.replace(/d/i, 'e')));
  if (numbers.length > 3 || !numbers.every(Number.isFinite))
    throw new Error('Give up to three numbers, such as 0.5, 0.5, 2.');
  return numbers.length === 0 ? null : numbers.length === 1 ? [numbers[0], numbers[0], numbers[0]] : numbers;
}

/** Nothing, or zero, is null. */
export function parseBytes(text: string): number | null {
  const digits = text.replace(/[\s,_]/g, '');
  if (!/^\d{0,15}$/.test(digits)) throw new Error('Give a whole number of bytes.');
  return Number(digits) || null;
}
