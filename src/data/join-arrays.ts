import { withParts } from './array-parts';
import type { Attributes, DataArray, Parts } from './data-array';
import { GHOST_ARRAY } from './ghosts';
import type { PieceMap } from './piece-map';
import type { Loader, Task } from './task';
import { allocate, isReals, toReals, type Values, type ValueType } from './value-types';

/** Copies the values of piece number `piece` to their places in the joined array. */
export type Placer = (piece: number, source: Values, target: Values, components: number) => void;

/** How pieces of a grid lie in the whole. */
export interface Overlay {
  readonly hasHoles: boolean;
  readonly map?: PieceMap;
  /** Where there are ghost layers, whose values may be stale: the same for what each piece owns. */
  readonly owned?: Loader<{ readonly place: Placer; readonly map?: PieceMap }>;
}

/**
 * Joins the arrays of several pieces by name. Where a piece lacks an array, or `hasHoles` says that the pieces do not
 * cover the whole, numbers are widened to doubles and the missing ones are NaN.
 */
export function joinAttributes(
  pieces: readonly Attributes[],
  tuples: number,
  place: Placer,
  overlay: Overlay = { hasHoles: false },
): Attributes {
  const byName = new Map<string, (DataArray | undefined)[]>();
  pieces.forEach(({ arrays }, piece) => {
    for (const array of arrays) {
      if (!byName.has(array.name)) byName.set(array.name, new Array<undefined>(pieces.length).fill(undefined));
      byName.get(array.name)![piece] = array;
    }
  });
  const arrays = [...byName.values()].map((parts) => joinArray(parts, tuples, place, overlay));
  return {
    arrays,
    active: Object.assign({}, ...pieces.map((piece) => piece.active).reverse()) as Attributes['active'],
  };
}

function joinArray(
  all: (DataArray | undefined)[],
  tuples: number,
  place: Placer,
  { hasHoles, map, owned }: Overlay,
): DataArray {
  const first = all.find((part) => part !== undefined)!;
  const { components } = first;
  const isText = first.type === 'String';
  const parts = all.map((part) =>
    part?.components === components && (part.type === 'String') === isText ? part : undefined,
  );
  const isPartial = (hasHoles || parts.includes(undefined)) && first.name !== GHOST_ARRAY;
  const isMixed = parts.some((part) => part && part.type !== first.type);
  const type: ValueType = !isText && (isMixed || (isPartial && first.type !== 'Float32')) ? 'Float64' : first.type;
  const load = async (task: Task): Promise<Values> => {
    const length = tuples * components;
    const joined = isText ? new Array<string>(length).fill('') : allocate(type, length);
    if (isPartial && isReals(joined)) joined.fill(NaN);
    // Asked for all at once, since other threads may read them.
    const loaded = await Promise.all(parts.map(async (part) => part?.load(task)));
    for (const put of owned ? [place, (await owned(task)).place] : [place]) {
      for (const [piece, values] of loaded.entries()) {
        if (!values) continue;
        put(piece, parts[piece]!.type === type || Array.isArray(values) ? values : toReals(values), joined, components);
      }
    }
    return joined;
  };
  const isUniform = !isText && !isMixed && !parts.includes(undefined);
  const gather: Parts['gather'] = async (ids, task) =>
    ((await owned?.(task))?.map ?? map!).gather(parts as DataArray[], ids, task);
  return withParts({ ...first, type, tuples }, load, isUniform && map ? { gather } : undefined);
}
