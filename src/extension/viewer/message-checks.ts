import type { WebviewMessage } from '../../protocol';
import { isInspectRequest } from './inspect-checks';
import { isField, isIndex, isObject, type Fields } from './value-checks';

function isTime(value: unknown): boolean {
  return value === undefined || Number.isFinite(value);
}

/** The worker checks each step against its filter's schema. */
function areSteps(value: unknown = []): boolean {
  return Array.isArray(value) && value.every((step) => isObject(step) && typeof step.type === 'string');
}

function isOptionalText(value: unknown): boolean {
  return value === undefined || typeof value === 'string';
}

function isBlockPath(value: unknown): boolean {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

function isPart(value: unknown): boolean {
  if (!isObject(value) || !isTime(value.time) || !isOptionalText(value.version)) return false;
  const { steps, stamp, hidden = [], depth = 0 } = value;
  return (
    isIndex(depth) && areSteps(steps) && isOptionalText(stamp) && Array.isArray(hidden) && hidden.every(isBlockPath)
  );
}

const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

function isPng(value: unknown): boolean {
  return value instanceof Uint8Array && PNG_SIGNATURE.every((byte, i) => value[i] === byte);
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean, length?: number): boolean {
  return Array.isArray(value) && value.length === (length ?? value.length) && value.every(isItem);
}

function isCurvesRequest({ part, table, traces, window = [0, 1] }: Fields): boolean {
  const isTrace = (trace: unknown): boolean => isObject(trace) && isField({ ...trace, on: 'point' });
  return isPart(part) && isIndex(table) && isListOf(traces, isTrace) && isListOf(window, Number.isFinite, 2);
}

function isDrawRequest(value: unknown): boolean {
  if (!isObject(value)) return false;
  if (isInspectRequest(value)) return isPart(value.part);
  if (value.kind === 'summary') return isTime(value.time);
  if (value.kind === 'range') return isField(value.field) && areSteps(value.steps);
  if (value.kind === 'filters') return true;
  if (value.kind === 'curves') return isCurvesRequest(value);
  if (value.kind === 'density')
    return isPart(value.part) && isListOf(value.arrays, (name) => typeof name === 'string', 2);
  if (value.kind === 'histogram') return isPart(value.part) && isField(value.field);
  if (value.kind === 'colours' || value.kind === 'volume') return isPart(value.part) && isField(value.field);
  return ['geometry', 'edges', 'result'].includes(value.kind as string) && isPart(value.part);
}

export function isWebviewMessage(value: unknown): value is WebviewMessage {
  if (!isObject(value)) return false;
  if (value.type === 'request') return isIndex(value.id) && isDrawRequest(value.request);
  if (value.type === 'cancel' || value.type === 'received') return isIndex(value.id);
  if (value.type === 'revealProblem') return isIndex(value.byte) && isOptionalText(value.path);
  if (value.type === 'repair') return isOptionalText(value.path);
  if (value.type === 'export') return isPart(value.part) && isIndex(value.table ?? 0);
  if (value.type === 'savePipeline') return isObject(value.pipeline) && areSteps(value.pipeline.steps);
  if (value.type === 'savePicture') return value.png === undefined || isPng(value.png);
  if (value.type === 'chooseFile') return typeof value.step === 'string' && typeof value.parameter === 'string';
  if (value.type === 'reduce') return [value.stride, value.pieces].every((count = 1) => isIndex(count) && count > 0);
  return ['poll', 'showBudget', 'showHeader', 'loadPipeline', 'ready'].includes(value.type as string);
}

/** The id to answer, where a message is meant as a request. */
export function requestIdOf(value: unknown): number | undefined {
  return isObject(value) && value.type === 'request' && isIndex(value.id) ? value.id : undefined;
}
