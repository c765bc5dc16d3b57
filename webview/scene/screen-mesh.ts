import { BufferAttribute, BufferGeometry, Mesh, ShaderMaterial, type ShaderMaterialParameters } from 'three';

export type ScreenMesh = Mesh<BufferGeometry, ShaderMaterial>;

/** Runs a shader on every pixel, and lays its premultiplied colour over what is there. */
export function screenMesh(shaders: ShaderMaterialParameters): ScreenMesh {
  const corners = new BufferAttribute(Float32Array.of(-1, -1, 0, 3, -1, 0, -1, 3, 0), 3);
  const blending = { transparent: true, premultipliedAlpha: true, depthTest: false, depthWrite: false };
  const mesh = new Mesh(
    new BufferGeometry().setAttribute('position', corners),
    new ShaderMaterial({ ...shaders, ...blending }),
  );
  mesh.frustumCulled = false;
  return mesh;
}

export function disposeMesh({ geometry, material }: ScreenMesh): void {
  geometry.dispose();
  material.dispose();
}
