import { BufferAttribute, DoubleSide, LineSegments, Mesh, Points, ShaderMaterial, Sphere, Vector3 } from 'three';
import type { BufferGeometry, IUniform, Object3D } from 'three';
import { buffersFor, gather, type Buffers } from './buffers';
import type { LayerSpec } from './layer-specs';
import { MAPPINGS, SHADERS, type Shape } from './shaders';

const OBJECTS: Record<Shape, new (geometry: BufferGeometry, material: ShaderMaterial) => Object3D> = {
  triangles: Mesh,
  wideLines: Mesh,
  thinLines: LineSegments,
  dots: Points,
};

/** One list of primitives on the graphics card. */
export class Layer {
  readonly object: Object3D;
  private readonly buffers: Buffers;
  private readonly material: ShaderMaterial;
  private readonly shade: BufferAttribute;
  private shades?: Float32Array;

  constructor(
    private readonly built: LayerSpec,
    sharedUniforms: Record<string, IUniform>,
  ) {
    const { shape, positions, primitives, isByCell } = built;
    this.buffers = buffersFor(shape, positions, primitives, isByCell);
    const { geometry } = this.buffers;
    this.shade = new BufferAttribute(new Float32Array(geometry.getAttribute('position').count), 1);
    geometry.setAttribute('shade', this.shade);
    // Nothing is culled or sorted, and working the sphere out would trip over points that are NaN.
    geometry.boundingSphere = new Sphere();
    const own = { isMapped: false, mapping: 0, isLit: false, opacity: 1, size: 1, solidColour: new Vector3() };
    this.material = new ShaderMaterial({
      ...SHADERS[shape],
      uniforms: {
        ...sharedUniforms,
        ...Object.fromEntries(Object.entries(own).map(([name, value]) => [name, { value }])),
      },
      side: DoubleSide,
      // Back faces and then front faces is nearly the right order for a see-through surface.
      forceSinglePass: shape !== 'triangles',
      // Faces step back, so that the lines on them show.
      polygonOffset: shape === 'triangles',
    });
    this.object = new OBJECTS[shape](geometry, this.material);
    this.object.frustumCulled = false;
  }

  get isVeil(): boolean {
    return (this.material.transparent && this.built.shape === 'triangles') || !this.material.depthTest;
  }

  /** Whether the buffers that this holds can draw the spec. */
  suits({ shape, primitives, isByCell }: LayerSpec): boolean {
    return shape === this.built.shape && primitives === this.built.primitives && isByCell === this.built.isByCell;
  }

  update(spec: LayerSpec, pixelRatio: number): void {
    const { shades, mapping = 'ramp', colour, opacity, isLit = false, size = 1, setback = 0 } = spec;
    if (shades && shades !== this.shades) {
      const { owners } = this.buffers;
      this.shade.set(owners ? gather(shades, 1, owners) : shades).needsUpdate = true;
      this.shades = shades;
    }
    const { material } = this;
    const values = { isMapped: !!shades, isLit, opacity, size: size * pixelRatio, solidColour: new Vector3(...colour) };
    for (const [name, value] of Object.entries(values)) material.uniforms[name].value = value;
    material.uniforms.mapping.value = MAPPINGS.indexOf(mapping);
    material.polygonOffsetFactor = 1 + setback / 4;
    material.polygonOffsetUnits = 2 + 8 * setback;
    material.depthTest = !this.built.isOnTop;
    material.transparent = opacity < 1 || !material.depthTest;
    material.depthWrite = opacity === 1;
  }

  dispose(): void {
    this.object.removeFromParent();
    this.buffers.geometry.dispose();
    this.material.dispose();
  }
}
