import type { Vector } from '../../src/data/vector';
import type { Outline } from '../../src/inspect-protocol';
import type { LayerSpec } from '../scene/layer-specs';

/** The first is also `--selection` in the styles. */
const ITEM: Vector = [1, 0.2, 0.85];
const GROUP: Vector = [1, 0.55, 0.95];
const MOST_WIDE_LINES = 20_000;

function layersOf(outline: Outline | undefined, colour: Vector, opacity: number, size: number): LayerSpec[] {
  if (!outline) return [];
  const { positions, triangles, segments, vertices } = outline.geometry;
  const shared = { positions, colour, isByCell: false, isOnTop: true };
  const lines = [segments, outline.edges ?? []].flat().map((primitives): LayerSpec => {
    const shape = primitives.cells.length > MOST_WIDE_LINES ? 'thinLines' : 'wideLines';
    return { ...shared, shape, primitives, size, opacity: 1 };
  });
  const specs: LayerSpec[] = [
    { ...shared, shape: 'triangles', primitives: triangles, opacity, isLit: !outline.edges },
    ...lines,
    { ...shared, shape: 'dots', primitives: vertices, size: 7, opacity: 1 },
  ];
  return specs.filter(({ primitives }) => primitives.cells.length > 0);
}

export function itemLayers(outline: Outline | undefined): LayerSpec[] {
  return layersOf(outline, ITEM, 0.15, 3);
}

/** The rest of the picture fades, so a body without edges can be solid, and hide its own far side. */
export function groupLayers(outline: Outline | undefined): LayerSpec[] {
  if (outline?.edges) return layersOf(outline, GROUP, 0.25, 1.5);
  return layersOf(outline, GROUP, 1, 3).map((spec) => ({ ...spec, isOnTop: false, setback: -1 }));
}
