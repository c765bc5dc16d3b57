import type { Attributes } from '../../data/data-array';
import type { Dataset } from '../../data/dataset';
import { GHOST_ARRAY, HIDDEN_POINT } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { toNumbers } from '../../data/value-types';
import type { Payload } from '../payloads/payload';
import { readArrays, toAttributes } from '../read-attributes';
import type { StoredArray } from '../stored-array';
import type { LegacyArray } from './arrays';
import type { LegacyDocument } from './legacy-document';
import { ATTRIBUTES } from './vocabulary';

const FIRST_WITH_GHOST_FLAGS = 4;
/** The format has no keyword for these roles, so VTK's usual names stand for them. */
const NAMED_ROLES = ['RationalWeights', 'HigherOrderDegrees'];

function asBytes(array: LegacyArray, name: string, toByte: (value: number) => number): StoredArray {
  const stored = array.payload;
  const payload: Payload = {
    encoding: stored.encoding,
    span: stored.span,
    count: (task) => stored.count(task),
    async read(first, count, task) {
      const values = await stored.read(first, count, task);
      return Array.isArray(values) ? new Uint8Array() : Uint8Array.from(toNumbers(values), toByte);
    },
  };
  return { ...array, name, type: 'UInt8', payload };
}

/** The array as VTK holds it once it is read. */
export function asHeld(array: LegacyArray): StoredArray {
  const { keyword } = array.statement;
  if (keyword === 'BLANKING') return asBytes(array, GHOST_ARRAY, (isVisible) => (isVisible ? 0 : HIDDEN_POINT));
  const isFractions = keyword === 'COLOR_SCALARS' && array.type === 'Float32';
  return isFractions ? asBytes(array, array.name, (fraction) => 255 * fraction + 0.5) : array;
}

/** Some programs put a time or a step number among the point or cell data. */
export function isLoneValue({ statement, tuples }: LegacyArray, wanted: number): boolean {
  return statement.keyword === 'ARRAY' && tuples === 1 && wanted !== 1;
}

export async function readData(
  document: LegacyDocument,
  cells: number,
  task: Task,
): Promise<Pick<Dataset, 'pointData' | 'cellData' | 'fieldData'>> {
  const counts: Partial<Record<string, number>> = { point: document.points, cell: cells };
  const all = document.arrays.filter(({ statement }) => statement.keyword !== 'LOOKUP_TABLE');
  const withRole = (wanted: string): LegacyArray[] =>
    all.filter((array) => (isLoneValue(array, counts[array.role] ?? 1) ? 'field' : array.role) === wanted);
  const section = async (role: string): Promise<Attributes> => {
    const stored = withRole(role);
    // The first array of a role keeps it.
    const roles = stored.toReversed().flatMap(({ name, statement }): [string, string][] => {
      const given = ATTRIBUTES[statement.keyword]?.role ?? NAMED_ROLES.find((each) => each === name);
      return given ? [[given, name]] : [];
    });
    const arrays = await readArrays(stored.map(asHeld), counts[role], task);
    return toAttributes(arrays, roles, document.header.version < FIRST_WITH_GHOST_FLAGS);
  };
  return {
    pointData: await section('point'),
    cellData: await section('cell'),
    fieldData: await readArrays(withRole('field').map(asHeld), undefined, task),
  };
}
