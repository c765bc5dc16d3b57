import type { Vector } from '../../src/data/vector';
import type { Geometry, Primitives } from '../../src/protocol';
import type { Painted } from '../colour/painting';
import type { DrawnPart } from '../state/drawing';
import type { Mapping, Shape } from './shaders';

export interface LayerSpec {
  readonly shape: Shape;
  readonly positions: Float32Array;
  readonly primitives: Primitives;
  readonly isByCell: boolean;
  /** Places on the colour map, by point or by cell. Without them the layer has its one colour. */
  readonly shades?: Float32Array;
  readonly mapping?: Mapping;
  readonly colour: Vector;
  readonly opacity: number;
  readonly isLit?: boolean;
  /** Nothing hides it. */
  readonly isOnTop?: boolean;
  /** The width of a line or a dot, in CSS pixels. */
  readonly size?: number;
  /** Where faces of several parts coincide, those with the least of this show. */
  readonly setback?: number;
}

const SOLID_SURFACE: Vector = [0.72, 0.77, 0.84];
const EDGE_INK: Vector = [0.04, 0.05, 0.08];
/** Past this many, wide lines cost too much memory and merge into one another anyway. */
const MOST_WIDE_LINES = 200_000;

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

function lines(primitives: Primitives, widest: number): Pick<LayerSpec, 'shape' | 'primitives' | 'size'> {
  const count = primitives.cells.length;
  return {
    shape: count > MOST_WIDE_LINES ? 'thinLines' : 'wideLines',
    primitives,
    size: clamp(200 / Math.sqrt(count), 1.5, widest),
  };
}

function dots(primitives: Primitives): Pick<LayerSpec, 'shape' | 'primitives' | 'size'> {
  return { shape: 'dots', primitives, size: clamp(350 / Math.sqrt(primitives.cells.length), 2.5, 11) };
}

const usedPointsByGeometry = new WeakMap<Geometry, Primitives>();

/** Each point that a cell uses, with one such cell. */
export function usedPoints(geometry: Geometry): Primitives {
  const known = usedPointsByGeometry.get(geometry);
  if (known) return known;
  const owners = new Int32Array(geometry.positions.length / 3).fill(-1);
  for (const { points, cells } of [geometry.triangles, geometry.segments, geometry.vertices]) {
    const size = points.length / cells.length;
    for (let i = 0; i < points.length; i++) owners[points[i]] = cells[Math.floor(i / size)];
  }
  const points = new Uint32Array(owners.length).map((_, id) => id).filter((id) => owners[id] >= 0);
  const used = { points, cells: points.map((id) => owners[id]) };
  usedPointsByGeometry.set(geometry, used);
  return used;
}

/** Edges fade as they crowd together, where they would otherwise blacken the surface. */
function edgeOpacity(positions: Float32Array, { points, cells }: Primitives, pixelsPerUnit: number): number {
  const lengths = Array.from({ length: Math.min(101, cells.length) }, (_, sample) => {
    const edge = Math.floor(((sample * 0.618034) % 1) * cells.length);
    const [a, b] = [3 * points[2 * edge], 3 * points[2 * edge + 1]];
    return Math.hypot(...[0, 1, 2].map((axis) => positions[a + axis] - positions[b + axis])) || 0;
  }).sort((a, b) => a - b);
  return clamp((lengths[lengths.length >> 1] * pixelsPerUnit) / 16, 0.12, 0.75);
}

function faintLayers({ positions, triangles, segments, vertices }: Geometry, ink: Vector): LayerSpec[] {
  const faint = { positions, isByCell: false, colour: ink };
  return [
    { ...faint, shape: 'triangles', primitives: triangles, opacity: 0.08, isLit: true, colour: [0.6, 0.64, 0.7] },
    { ...faint, shape: 'thinLines', primitives: segments, opacity: 0.3 },
    { ...faint, ...dots(vertices), size: 2.5, opacity: 0.15 },
  ];
}

function partLayers({ part, opacity, shades, scale }: Painted, ink: Vector, pixelsPerUnit: number): LayerSpec[] {
  const { style, geometry, edges, field, isFlat } = part;
  if (style === 'faint' || style === 'volume') return faintLayers(geometry, ink);
  const { positions, triangles, segments, vertices } = geometry;
  const mapping: Mapping = !scale?.distinct ? 'ramp' : scale.distinct === 'bands' ? 'bands' : 'categories';
  const painted = { positions, shades, mapping, opacity, colour: ink, isByCell: !!shades && field?.on === 'cell' };
  if (style === 'points') return [{ ...painted, ...dots(usedPoints(geometry)) }];
  const thin: LayerSpec[] = [
    { ...painted, ...lines(segments, 4) },
    { ...painted, ...dots(vertices) },
  ];
  if (style === 'wireframe' && edges) return [{ ...painted, ...lines(edges, 2) }, ...thin];
  // Light adds nothing to a plane, and without it the colours are exactly the legend's.
  const isLit = !shades || !isFlat;
  const faces: LayerSpec = { ...painted, shape: 'triangles', primitives: triangles, colour: SOLID_SURFACE, isLit };
  if (style !== 'edges' || !edges) return [faces, ...thin];
  const outline = { positions, primitives: edges, isByCell: false, colour: opacity < 0.5 ? ink : EDGE_INK };
  return [faces, { ...outline, shape: 'thinLines', opacity: edgeOpacity(positions, edges, pixelsPerUnit) }, ...thin];
}

function boxLayers({ boxes }: DrawnPart, ink: Vector): LayerSpec[] {
  if (!boxes) return [];
  return [{ ...lines(boxes.segments, 2), positions: boxes.positions, isByCell: false, colour: ink, opacity: 1 }];
}

/** What to draw. See-through layers come after the others, in this order. */
export function layerSpecs(painted: readonly Painted[], ink: Vector, pixelsPerUnit: number): LayerSpec[] {
  const specs = painted.flatMap((each, i) =>
    [...partLayers(each, ink, pixelsPerUnit), ...boxLayers(each.part, ink)].map((spec) => ({
      ...spec,
      setback: painted.length - 1 - i,
    })),
  );
  return specs.filter(({ primitives }) => primitives.cells.length > 0);
}
