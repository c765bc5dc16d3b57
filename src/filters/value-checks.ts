import type { Parameter } from '../data/parameters';
import { quoted } from '../data/wording';

function isNumbers(value: unknown, count?: number): value is number[] {
  return Array.isArray(value) && value.length === (count ?? value.length) && value.every(Number.isFinite);
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): value is unknown[] {
  return Array.isArray(value) && value.every(isItem);
}

const isText = (value: unknown): boolean => typeof value === 'string';

/** Whether a value suits its parameter, and what would. */
function check(value: unknown, parameter: Parameter): [boolean, string] {
  switch (parameter.kind) {
    case 'boolean':
      return [typeof value === 'boolean', 'true or false'];
    case 'number':
    case 'integer': {
      const { kind, min = -Infinity, max = Infinity } = parameter;
      const isNumber = typeof value === 'number' && (kind === 'integer' ? Number.isInteger : Number.isFinite)(value);
      const limits = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of ${min} or more` : '';
      return [isNumber && value >= min && value <= max, `${kind === 'integer' ? 'a whole' : 'a'} number${limits}`];
    }
    case 'numbers':
      return [isNumbers(value), 'a list of numbers'];
    case 'choice':
      return [parameter.options.includes(value as string), `one of ${parameter.options.map(quoted).join(', ')}`];
    case 'text':
    case 'expression':
    case 'file':
    case 'array':
      return [isText(value), 'text in quotes'];
    case 'expressions':
      return [
        typeof value === 'object' && value !== null && !Array.isArray(value) && Object.values(value).every(isText),
        'an object with an expression for each name',
      ];
    case 'arrays': {
      const { count } = parameter;
      const names = isText(value) ? [value] : value;
      const isRight = isListOf(names, isText) && names.length === (count ?? names.length);
      return [isRight, `a list of ${count === undefined ? '' : `${count} `}array names`];
    }
    case 'point':
    case 'vector':
      return [isNumbers(value, 3), 'a list of three numbers'];
    case 'direction':
      return [isNumbers(value, 3) && value.some((part) => part !== 0), 'a list of three numbers, not all zero'];
    case 'points':
      return [isListOf(value, (item) => isNumbers(item, 3)), 'a list of points, such as [[0, 0, 0], [1, 0, 0]]'];
    case 'pairs':
      return [isListOf(value, (item) => isNumbers(item, 2)), 'a list of pairs, such as [[0, 1], [2, 3]]'];
    case 'bounds':
      return [
        isNumbers(value, 6) && [0, 2, 4].every((low) => value[low] <= value[low + 1]),
        'six numbers: the least and the greatest x, then y, then z',
      ];
  }
}

/** What a value should have been, if it does not suit its parameter. */
export function complaintAbout(value: unknown, parameter: Parameter): string | undefined {
  const [isRight, wanted] = check(value, parameter);
  return isRight ? undefined : wanted;
}
