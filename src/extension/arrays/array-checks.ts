import type { ArrayCall, ArrayMessage } from '../../array-protocol';
import { isIndex, isObject, isOneOf, type Fields } from '../viewer/value-checks';

const isText = (value: unknown): boolean => typeof value === 'string' && value.length < 1 << 22;
const isAbsentOr = (value: unknown, test: (value: unknown) => boolean): boolean => value === undefined || test(value);

function isPair(value: unknown, test: (value: unknown) => boolean): boolean {
  return Array.isArray(value) && value.length === 2 && value.every(test);
}

const isInterval = (value: unknown): boolean => isPair(value, Number.isFinite);

function isDraft(value: unknown): boolean {
  return isObject(value) && isAbsentOr(value.array, isText) && isAbsentOr(value.layout, isText);
}

/** What a change holds is checked afterwards, against the schema of layouts. */
function isEdit(edit: unknown): boolean {
  if (!isObject(edit)) return false;
  if (edit.kind === 'source') return isText(edit.text);
  if (edit.kind === 'file') return isObject(edit.change);
  if (!isText(edit.array)) return false;
  if (edit.kind === 'repetition') return isOneOf(edit.repetition, ['once', 'time', 'planes', 'separate']);
  return edit.kind === 'runnerUp' ? isIndex(edit.index) : edit.kind === 'item' && isObject(edit.change);
}

const CHECKS: Readonly<Record<ArrayCall, (request: Fields) => boolean>> = {
  describe: ({ restored }) => isAbsentOr(restored, isDraft),
  line: ({ array, time, window }) =>
    isText(array) && isAbsentOr(time, Number.isFinite) && isAbsentOr(window, isInterval),
  pattern: ({ array, time, axes, window }) =>
    isText(array) &&
    isAbsentOr(time, Number.isFinite) &&
    isPair(axes, isIndex) &&
    isAbsentOr(window, (pair) => isPair(pair, isInterval)),
  show: ({ array }) => isText(array),
  edit: ({ edit }) => isEdit(edit),
  discard: () => true,
  save: ({ glob }) => isText(glob),
  export: ({ array, extension, time }) =>
    isText(array) && isOneOf(extension, ['.vti', '.vtp', '.npy']) && isAbsentOr(time, Number.isFinite),
  copyReader: ({ language }) => isOneOf(language, ['python', 'fortran']),
};

/** Whether a message is meant for the arrays' session, and has an id to answer. */
export function isAddressed(message: unknown): message is Pick<ArrayMessage, 'type' | 'id'> & Fields {
  return isObject(message) && message.type === 'arrays' && isIndex(message.id);
}

export function isArrayMessage(message: Fields): message is ArrayMessage & Fields {
  const { call, request } = message;
  return (
    typeof call === 'string' && Object.hasOwn(CHECKS, call) && isObject(request) && CHECKS[call as ArrayCall](request)
  );
}
