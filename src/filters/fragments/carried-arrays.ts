// The input's own arrays, on the surfaces. Nothing is read or worked out until one of them is loaded.
import { withoutArrays, type Attributes } from '../../data/data-array';
import { GHOST_ARRAY } from '../../data/ghosts';
import { groupByValue, membersOf, type Groups } from '../../data/groups';
import { joinAttributes } from '../../data/join-arrays';
import { blendTuples, copyValues, type Stencils } from '../../data/tuples';
import { axisVector } from '../../data/vector';
import { componentsOf } from './frame';
import type { Part } from './part';
import { firstCellBeyond } from './rulers';
import type { Skin } from './skin';
import type { Tiling } from './tiling';

/** Gives the places in a list of cells that belong to a part. */
function byPart(tiling: Tiling, cells: Int32Array): (part: number) => Int32Array {
  let groups: Groups | undefined;
  const holders = (): Int32Array => cells.map((cell) => tiling.holderOf(cell));
  return (part) => membersOf((groups ??= groupByValue(holders(), tiling.parts.length)), part);
}

export function carriedCellData(tiling: Tiling, { sources }: Skin): Attributes {
  const placesOf = byPart(tiling, sources);
  const all = tiling.parts.map(({ grid }) => withoutArrays(grid.cellData, [GHOST_ARRAY]));
  return joinAttributes(all, sources.length, (number, source, target, components) => {
    const { first, order } = tiling.parts[number];
    for (const place of placesOf(number)) {
      const cell = sources[place] - first;
      copyValues(source, (order ? order[cell] : cell) * components, target, place * components, components);
    }
  });
}

/** Linear weights on the corners of the cell that holds each point. */
function stencilsIn(part: Part, { frame }: Tiling, { points }: Skin, places: Int32Array): Stencils {
  const { dimensions, axes } = frame;
  const corners = 1 << dimensions;
  const offsets = new Int32Array(places.length + 1).map((_, i) => corners * i);
  const ids = new Int32Array(corners * places.length);
  const weights = new Float64Array(ids.length).fill(1);
  part.rulers.slice(0, dimensions).forEach(({ lines, axis, isReversed }, target) => {
    const stride = part.rulers
      .slice(0, dimensions)
      .reduce((product, other) => product * (other.axis < axis ? other.lines.length : 1), 1);
    const [x, y, z] = [0, 1, 2].map((i) => componentsOf(axisVector(i), axes)[target]);
    for (let i = 0; i < places.length; i++) {
      const at = 3 * places[i];
      const place = x * points[at] + y * points[at + 1] + z * points[at + 2];
      const low = Math.min(lines.length - 2, firstCellBeyond(lines, place));
      const share = Math.max(0, Math.min(1, (place - lines[low]) / (lines[low + 1] - lines[low])));
      for (let corner = 0; corner < corners; corner++) {
        const step = (corner >> target) & 1;
        ids[corners * i + corner] += stride * (isReversed ? lines.length - 1 - low - step : low + step);
        weights[corners * i + corner] *= step ? share : 1 - share;
      }
    }
  });
  return { offsets, ids, weights };
}

export function carriedPointData(tiling: Tiling, skin: Skin): Attributes {
  const placesOf = byPart(tiling, skin.holders);
  const all = tiling.parts.map(({ grid }) => withoutArrays(grid.pointData, [GHOST_ARRAY]));
  return joinAttributes(all, skin.holders.length, (number, source, target, components) => {
    const places = placesOf(number);
    const blended = blendTuples(source, components, stencilsIn(tiling.parts[number], tiling, skin, places));
    for (let i = 0; i < places.length; i++)
      copyValues(blended, i * components, target, places[i] * components, components);
  });
}
