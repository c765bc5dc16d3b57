import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import type { Reals } from '../../data/value-types';
import { joinSources, memorySource, type ByteSource } from '../../platform/byte-source';
import { generatedSource } from '../bytes/generated-source';
import { encodeText } from '../bytes/text';
import type { WriteOptions } from '../document';
import { numberText } from '../payloads/format-numbers';

export interface Triangles {
  readonly points: Reals;
  /** Three point ids for each triangle. */
  readonly corners: Uint32Array;
}

const FACETS_IN_A_PART = 1 << 12;
const HEADER_BYTES = 80;
/** A normal and three corners. */
const FACET_VALUES = 12;
const FACET_BYTES = 4 * FACET_VALUES + 2;

function facetValues({ points, corners }: Triangles, first: number): Float64Array {
  const count = Math.min(FACETS_IN_A_PART, corners.length / 3 - first);
  const values = new Float64Array(FACET_VALUES * count);
  for (let facet = 0, at = 0; facet < count; facet++, at += FACET_VALUES) {
    for (let corner = 0; corner < 3; corner++) {
      const id = corners[3 * (first + facet) + corner];
      for (let axis = 0; axis < 3; axis++) values[at + 3 + 3 * corner + axis] = points[3 * id + axis];
    }
    for (let axis = 0; axis < 3; axis++) {
      const u = at + 3 + ((axis + 1) % 3);
      const v = at + 3 + ((axis + 2) % 3);
      values[at + axis] =
        (values[u + 3] - values[u]) * (values[v + 6] - values[v]) -
        (values[v + 3] - values[v]) * (values[u + 6] - values[u]);
    }
    const length = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) values[at + axis] = Math.fround(values[at + axis] / length) + 0;
  }
  return values;
}

function binaryFacets(values: Float64Array): Uint8Array {
  const view = new DataView(new ArrayBuffer((values.length / FACET_VALUES) * FACET_BYTES));
  for (let i = 0; i < values.length; i++) view.setFloat32(4 * i + 2 * Math.floor(i / FACET_VALUES), values[i], true);
  return new Uint8Array(view.buffer);
}

function textFacets(values: Float64Array, isSingle: boolean): Uint8Array {
  const triple = (at: number, single: boolean): string =>
    `${numberText(values[at], single)} ${numberText(values[at + 1], single)} ${numberText(values[at + 2], single)}\n`;
  let text = '';
  for (let at = 0; at < values.length; at += FACET_VALUES) {
    text += `facet normal ${triple(at, true)} outer loop\n`;
    for (let corner = 1; corner <= 3; corner++) text += `  vertex ${triple(at + 3 * corner, isSingle)}`;
    text += ' endloop\nendfacet\n';
  }
  return encodeText(text);
}

export function writeStl(surfaces: readonly Triangles[], { encoding }: WriteOptions, task: Task): ByteSource {
  const count = surfaces.reduce((total, { corners }) => total + corners.length / 3, 0);
  if (count === 0) throw new LensError('An .stl file holds only faces, and this has none. Write a .vtp or a .csv.');
  const parts = surfaces.flatMap((surface) =>
    Array.from({ length: Math.ceil(surface.corners.length / 3 / FACETS_IN_A_PART) }, (_, part) => ({ surface, part })),
  );
  const make = (number: number): Uint8Array => {
    const { surface, part } = parts[number];
    const values = facetValues(surface, part * FACETS_IN_A_PART);
    return encoding === 'ascii' ? textFacets(values, surface.points instanceof Float32Array) : binaryFacets(values);
  };
  const facets = generatedSource(parts.length, make, task);
  if (encoding === 'ascii')
    return joinSources([
      memorySource(encodeText('solid surface\n')),
      facets,
      memorySource(encodeText('endsolid surface\n')),
    ]);
  // A header that starts with "solid" would pass for text.
  const header = new Uint8Array(HEADER_BYTES + 4);
  header.set(encodeText('Written by VTK Lens'.padEnd(HEADER_BYTES)));
  new DataView(header.buffer).setUint32(HEADER_BYTES, count, true);
  return joinSources([memorySource(header), facets]);
}
