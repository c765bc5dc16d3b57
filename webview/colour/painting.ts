import type { Display, OpacityCurve, RangeChoice } from '../../src/data/display';
import { joinRanges } from '../../src/data/value-range';
import type { Colours, Field } from '../../src/protocol';
import type { Drawing, DrawnPart } from '../state/drawing';
import { arrayOf, fieldKey, fieldTitle } from '../state/fields';
import { curveOf } from '../volume/curve';
import { categoriesIn, categoryShades, colourScale, shadesOf, type ColourScale } from './colour-scale';

/** What the colours of one field mean. Parts with the same field share it. */
export interface Key {
  readonly field: Field;
  readonly title: string;
  readonly scale?: ColourScale;
  readonly hasNan: boolean;
  /** Its ends come from a sample of a huge array. */
  readonly isSampled: boolean;
}

export interface Painted {
  readonly part: DrawnPart;
  readonly opacity: number;
  readonly scale?: ColourScale;
  readonly shades?: Float32Array;
  /** That of a volume. */
  readonly curve?: OpacityCurve;
}

const lastShades = new WeakMap<Colours, { readonly scale: string; readonly shades: Float32Array }>();

/** The same array comes back for the same scale, so nothing goes to the graphics card again. */
function shadesFor(colours: Colours, scale: ColourScale | undefined): Float32Array {
  const key = JSON.stringify(scale ?? null);
  if (lastShades.get(colours)?.scale !== key) {
    const categories = categoriesIn(scale);
    const shades = categories ? categoryShades(colours.values, categories) : shadesOf(colours.values, scale);
    lastShades.set(colours, { scale: key, shades });
  }
  return lastShades.get(colours)!.shades;
}

/** By `fieldKey`. */
export function keysOf({ parts }: Drawing, rangeOf: (field: Field) => RangeChoice): Map<string, Key> {
  const keys = new Map<string, Key>();
  for (const { field, data } of parts) {
    if (!field || keys.has(fieldKey(field))) continue;
    const alike = parts.filter((part) => part.field && fieldKey(part.field) === fieldKey(field));
    const colours = alike.flatMap((part) => part.colours ?? []);
    const choice = { ...rangeOf(field), isDistinct: rangeOf(field).isDistinct ?? arrayOf(data, field)?.holdsIds };
    const scale = colourScale(choice, colours, joinRanges(alike.map(({ rangeOverTime }) => rangeOverTime)));
    const hasNan = colours.some(({ values }) => values.includes(NaN));
    const isSampled =
      !['manual', 'shown'].includes(rangeOf(field).mode) && colours.some(({ range }) => range?.isSampled);
    keys.set(fieldKey(field), { field, title: fieldTitle(data, field), scale, hasNan, isSampled });
  }
  return keys;
}

export function paint(part: DrawnPart, keys: ReadonlyMap<string, Key>, { opacity = 1, curve }: Display): Painted {
  const scale = part.field && keys.get(fieldKey(part.field))?.scale;
  if (part.volume) return { part, opacity, scale, curve: curveOf(curve, part.volume, scale) };
  return { part, opacity, scale, shades: part.colours && shadesFor(part.colours, scale) };
}
