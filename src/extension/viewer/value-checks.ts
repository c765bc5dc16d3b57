export type Fields = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

export function isIndex(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

export function isOneOf(value: unknown, options: readonly unknown[]): boolean {
  return options.includes(value);
}

export function isField(value: unknown): boolean {
  if (!isObject(value) || typeof value.name !== 'string') return false;
  return (value.on === 'point' || value.on === 'cell') && (value.component === 'magnitude' || isIndex(value.component));
}
