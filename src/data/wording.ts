export function formatCount(count: number): string {
  const [whole, fraction] = String(Math.round(count * 100) / 100).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return plural(bytes, 'byte');
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(4, Math.floor(Math.log10(rounded) / 3));
  return `${rounded / 1000 ** power} ${'kMGT'[power - 1]}B`;
}

export function formatNumber(value: number | bigint, digits = 6): string {
  if (typeof value === 'bigint' || !Number.isFinite(value)) return String(value);
  if (Number.isInteger(value) && Math.abs(value) < 1e10) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const isLong = Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 10 ** Math.max(digits, 6);
  return isLong ? rounded.toExponential() : String(rounded);
}

/** Text from a file, made safe for one line of a terminal or a message. */
export function printable(text: string, limit = 80): string {
  const shown = text.length > limit ? `${text.slice(0, limit)}…` : text;
  return shown.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 256 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
  });
}

export function quoted(text: string): string {
  return `"${printable(text)}"`;
}

export function listOf(items: readonly string[], conjunction = 'and'): string {
  if (items.length > 5) return `${items.slice(0, 4).join(', ')} ${conjunction} ${formatCount(items.length - 4)} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}
