import { rgb } from 'd3-color';
import * as chromatic from 'd3-scale-chromatic';
import type { Vector } from '../../src/data/vector';

export const COLOUR_MAPS = {
  Viridis: chromatic.interpolateViridis,
  Plasma: chromatic.interpolatePlasma,
  Inferno: chromatic.interpolateInferno,
  Cividis: chromatic.interpolateCividis,
  Turbo: chromatic.interpolateTurbo,
  'Blue to red': (t: number): string => chromatic.interpolateRdBu(1 - t),
  Grey: (t: number): string => chromatic.interpolateGreys(1 - t),
};

export type ColourMapName = keyof typeof COLOUR_MAPS;

/** CSS colours at even steps along a map. */
export function colourStops(name: ColourMapName, isReversed: boolean, count: number): string[] {
  const stops = Array.from({ length: count }, (_, i) => COLOUR_MAPS[name](i / (count - 1)));
  return isReversed ? stops.reverse() : stops;
}

/** The red, green and blue of a CSS colour, from 0 to 1. */
export function channelsOf(colour: string): Vector {
  const { r, g, b } = rgb(colour);
  return [r / 255, g / 255, b / 255];
}
