import { pointReader } from '../../data/coordinates';
import { arrayNamed, isSameName, type DataArray } from '../../data/data-array';
import { allArrays, type Block, type Dataset } from '../../data/dataset';
import { MissingArray } from '../../data/errors';
import { AXES } from '../../data/extent';
import { nearestName } from '../../data/nearest-name';
import { quoteName } from '../../data/quote-name';
import { listOf, printable, quoted } from '../../data/wording';
import { attributesOn, isBookkeeping, type Place } from '../shared/named-arrays';
import { cellCentres } from '../shared/point-to-cell';
import type { Terms } from './algebra';
import { likeliestName } from './likeliest-name';
import type { Syntax } from './parse';
import { columnsOf, constant, type ChunkReader, type Term } from './terms';
import { mistake } from './tokens';
import type { Value } from './values';

type Name = Extract<Syntax, { kind: 'name' | 'quoted' }>;

/** What the names in an expression can refer to. */
export interface Scope {
  readonly dataset: Dataset;
  /** The arrays of all blocks. In a block that lacks the array `e`, that name must not become a constant. */
  readonly arrayNames: ReadonlySet<string>;
  /** Sets of cells by name, which go before arrays. */
  readonly sets?: ReadonlyMap<string, Term>;
}

const CONSTANTS = new Map<string, number[]>(
  Object.entries({
    pi: [Math.PI],
    e: [Math.E],
    inf: [Infinity],
    nan: [NaN],
    true: [1],
    false: [0],
    iHat: [1, 0, 0],
    jHat: [0, 1, 0],
    kHat: [0, 0, 1],
    identity: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  }),
);
const COORDINATES = ['x', 'y', 'z', 'coords'];

export function arrayNamesOf(blocks: readonly Block[]): Set<string> {
  return new Set(blocks.flatMap(({ dataset }) => allArrays(dataset).map(({ array }) => array.name)));
}

/** Where a name has values, if that is only on the points or only on the cells. */
export function onlyPlaceOf({ name }: Name, { dataset, sets }: Scope): Place | undefined {
  if (sets?.has(name)) return 'cell';
  const places = (['point', 'cell'] as const).filter((on) => arrayNamed(attributesOn(dataset, on), name));
  return places.length === 1 ? places[0] : undefined;
}

function coordinates(dataset: Dataset, on: Place): Terms {
  if (on === 'cell') return columnsOf(cellCentres(dataset));
  const position = new Float64Array(3);
  const reader = (axis: number, read = pointReader(dataset)): ChunkReader => {
    return (out, first, count) => {
      for (let i = 0; i < count; i++) {
        read(first + i, position);
        out[i] = position[axis];
      }
    };
  };
  return AXES.map((axis) => ({ kind: 'column', open: () => Promise.resolve(reader(axis)) }));
}

function unknownName({ name, span }: Name, { dataset, sets }: Scope): Error {
  const arrays = allArrays(dataset).filter(
    ({ on, array }) => array.type !== 'String' && (on !== 'field' || array.tuples === 1),
  );
  const names = [...new Set([...(sets?.keys() ?? []), ...arrays.map(({ array }) => array.name)])];
  const own = names.filter((each) => !isBookkeeping(each));
  const builtIn = [...COORDINATES, ...CONSTANTS.keys()].filter((each) => each !== name);
  const meant = nearestName(name, names) ?? nearestName(name, builtIn) ?? likeliestName(name, own);
  const shown = (each: string): string => (quoteName(each) === each ? quoted(each) : printable(quoteName(each)));
  const advice = meant ? ` Did you mean ${shown(meant)}?` : own.length ? ` There is ${listOf(own.map(shown))}.` : '';
  return mistake(span, `No array is named ${quoted(name)}.${advice}`, MissingArray);
}

function valueOfArray(array: DataArray, { span }: Name): Value {
  if (array.type === 'String') throw mistake(span, `${quoted(array.name)} holds text, not numbers.`);
  return { terms: columnsOf(array), span, componentNames: array.componentNames };
}

export function valueOfName(syntax: Name, on: Place, scope: Scope): Value {
  const { name, span } = syntax;
  const { dataset, arrayNames, sets } = scope;
  const only = onlyPlaceOf(syntax, scope);
  if (only && only !== on) {
    const advice = `Write ${on}(${printable(quoteName(name))}) for its mean at each ${on}.`;
    throw mistake(span, `${quoted(name)} is on the ${only}s, and here it meets values on the ${on}s. ${advice}`);
  }
  if (sets?.has(name)) return { terms: [sets.get(name)!], span };
  const array =
    arrayNamed(attributesOn(dataset, on), name) ??
    dataset.fieldData.find((each) => isSameName(each.name, name) && each.tuples === 1);
  if (array) return valueOfArray(array, syntax);
  if (syntax.kind === 'name' && !arrayNames.has(name)) {
    if (CONSTANTS.has(name)) return { terms: CONSTANTS.get(name)!.map(constant), span };
    if (name === 'coords') return { terms: coordinates(dataset, on), span };
    if (COORDINATES.includes(name)) return { terms: [coordinates(dataset, on)[COORDINATES.indexOf(name)]], span };
  }
  const field = dataset.fieldData.find((each) => isSameName(each.name, name));
  if (field) throw mistake(span, `${quoted(name)} is field data of several tuples, on neither points nor cells.`);
  throw unknownName(syntax, scope);
}
