import type { WebviewMessage } from '../../protocol';

export type Fields = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

export function isIndex(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function isVector(value: unknown): value is number[] {
  return Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
}

function isTime(value: unknown): boolean {
  return value === undefined || Number.isFinite(value);
}

function isPlane(value: unknown): boolean {
  return isObject(value) && isVector(value.origin) && isVector(value.normal) && value.normal.some((part) => part !== 0);
}

function isOptionalText(value: unknown): boolean {
  return value === undefined || typeof value === 'string';
}

function isBlockPath(value: unknown): boolean {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

function isPart(value: unknown): boolean {
  if (!isObject(value) || !isTime(value.time) || !isOptionalText(value.version)) return false;
  const { plane, hidden = [], depth = 0 } = value;
  if (!isIndex(depth)) return false;
  return (plane === undefined || isPlane(plane)) && Array.isArray(hidden) && hidden.every(isBlockPath);
}

function isField(value: unknown): boolean {
  if (!isObject(value) || typeof value.name !== 'string') return false;
  return (value.on === 'point' || value.on === 'cell') && (value.component === 'magnitude' || isIndex(value.component));
}

function isDrawRequest(value: unknown): boolean {
  if (!isObject(value)) return false;
  if (value.kind === 'summary') return isTime(value.time);
  if (value.kind === 'range') return isField(value.field);
  if (value.kind === 'colours') return isPart(value.part) && isField(value.field);
  return (value.kind === 'geometry' || value.kind === 'edges') && isPart(value.part);
}

export function isWebviewMessage(value: unknown): value is WebviewMessage {
  if (!isObject(value)) return false;
  if (value.type === 'request') return isIndex(value.id) && isDrawRequest(value.request);
  if (value.type === 'cancel') return isIndex(value.id);
  if (value.type === 'revealProblem') return isIndex(value.byte) && isOptionalText(value.path);
  if (value.type === 'repair') return isOptionalText(value.path);
  if (value.type === 'export') return isPart(value.part);
  return value.type === 'poll' || value.type === 'showHeader';
}

/** The id to answer, where a message is meant as a request. */
export function requestIdOf(value: unknown): number | undefined {
  return isObject(value) && value.type === 'request' && isIndex(value.id) ? value.id : undefined;
}
