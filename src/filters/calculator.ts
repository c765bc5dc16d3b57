import { quoteName } from '../data/quote-name';
import { arrayOf, bind, isLocal, placeOf } from './expressions/bind';
import { arrayNamesOf } from './expressions/names';
import { parseExpression } from './expressions/parse';
import { defineFilter, eachBlock } from './filter';
import { isBookkeeping, suitableArrays } from './shared/named-arrays';
import { newArrayName, withArray } from './shared/with-array';

export const calculator = defineFilter({
  type: 'calculator',
  title: 'Calculator',
  icon: 'symbol-operator',
  description: 'A new array from an expression over arrays and coordinates.',
  parameters: {
    expression: { kind: 'expression', description: 'Such as 0.5 * rho * mag(U)^2, or cross(coords, U).' },
    name: { kind: 'text', default: 'Result', description: 'The name of the new array. It replaces any of that name.' },
  },
  keepsCells: true,
  isPiecewise: ({ expression }) => expression !== undefined && isLocal(expression),
  suggest(input) {
    const arrays = input.flatMap(({ dataset }) => suitableArrays(dataset, { components: [3] }));
    const vector = arrays.find(({ array }) => !isBookkeeping(array.name) && !/normal/i.test(array.name));
    return Promise.resolve({ expression: `mag(${quoteName(vector?.array.name ?? 'coords')})` });
  },
  apply(input, { expression, name }, { task }) {
    const syntax = parseExpression(expression, 'expression');
    const arrayNames = arrayNamesOf(input);
    return eachBlock(
      input,
      task,
      (dataset) => {
        const scope = { dataset, arrayNames };
        const on = placeOf(syntax, scope);
        const array = arrayOf(bind(syntax, on, scope), on, scope);
        return Promise.resolve(withArray(dataset, on, { ...array, name: newArrayName(name) }));
      },
      true,
    );
  },
});
