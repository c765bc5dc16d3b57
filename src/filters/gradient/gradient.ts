import { defineBlockFilter } from '../filter';
import { requireArray } from '../shared/named-arrays';
import { newArrayName, withArray } from '../shared/with-array';
import { gradientOf } from './gradient-array';

export const gradient = defineBlockFilter({
  type: 'gradient',
  title: 'Gradient',
  icon: 'arrow-up',
  description: 'The derivatives of an array along x, y and z.',
  parameters: {
    array: { kind: 'array', description: 'A point or cell array of any number of components.' },
    name: { kind: 'text', default: 'Gradient', description: 'The name of the new array.' },
  },
  takesTrees: true,
  keepsCells: true,
  run(input, args) {
    const { on, array } = requireArray(input, args.array, 'array');
    return Promise.resolve(withArray(input, on, { ...gradientOf(input, array, on), name: newArrayName(args.name) }));
  },
});
