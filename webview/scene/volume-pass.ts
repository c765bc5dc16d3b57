import { DepthTexture, Matrix4, Scene, Vector2, WebGLRenderTarget, type Camera, type WebGLRenderer } from 'three';
import type { Painted } from '../colour/painting';
import { disposeMesh, screenMesh } from './screen-mesh';
import { VolumeLayer } from './volume-layer';
import { LAY_OVER } from './volume-shaders';

interface Effort {
  readonly mostRays: number;
  readonly cellsPerStep: number;
  /** Across the volume. */
  readonly fewestSteps: number;
  readonly mostSteps: number;
}

const ON_A_CARD: Record<'fine' | 'coarse', Effort> = {
  fine: { mostRays: 2_500_000, cellsPerStep: 0.5, fewestSteps: 200, mostSteps: 800 },
  coarse: { mostRays: 300_000, cellsPerStep: 1, fewestSteps: 100, mostSteps: 200 },
};

const IN_SOFTWARE: typeof ON_A_CARD = {
  fine: { mostRays: 250_000, cellsPerStep: 1, fewestSteps: 64, mostSteps: 160 },
  coarse: { mostRays: 25_000, cellsPerStep: 2, fewestSteps: 32, mostSteps: 48 },
};

function isSoftware(renderer: WebGLRenderer): boolean {
  const context = renderer.getContext();
  const names = context.getExtension('WEBGL_debug_renderer_info');
  return /swiftshader|llvmpipe|software|basic render/i.test(
    String(names && context.getParameter(names.UNMASKED_RENDERER_WEBGL)),
  );
}

/** Casts rays through volumes into a picture of its own, which may be coarser than the view. */
export class VolumePass {
  private readonly surfaces = new WebGLRenderTarget(1, 1, { depthTexture: new DepthTexture(1, 1) });
  private readonly picture = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  /** Lays that picture over what has been drawn before it. */
  readonly overlay = screenMesh({ ...LAY_OVER, uniforms: { picture: { value: this.picture.texture } } });
  private readonly uniforms = {
    depths: { value: this.surfaces.depthTexture },
    screenToView: { value: new Matrix4() },
    cellsPerStep: { value: 1 },
    shortestStep: { value: 0 },
    longestStep: { value: 1 },
  };
  private readonly layers: VolumeLayer[] = [];
  private readonly efforts: typeof ON_A_CARD;

  constructor(private readonly renderer: WebGLRenderer) {
    this.efforts = isSoftware(renderer) ? IN_SOFTWARE : ON_A_CARD;
  }

  /** Rays end at the opaque objects of `scene`. */
  cast(volumes: readonly Painted[], scene: Scene, camera: Camera, ramp: Uint8Array, isCoarse: boolean): void {
    const { renderer, uniforms, layers } = this;
    const { mostRays, cellsPerStep, fewestSteps, mostSteps } = this.efforts[isCoarse ? 'coarse' : 'fine'];
    const size = renderer.getDrawingBufferSize(new Vector2());
    size.multiplyScalar(Math.min(1, Math.sqrt(mostRays / (size.x * size.y)))).ceil();
    for (const target of [this.surfaces, this.picture]) target.setSize(size.x, size.y);
    renderer.setRenderTarget(this.surfaces);
    renderer.render(scene, camera);
    uniforms.screenToView.value.copy(camera.projectionMatrixInverse);
    uniforms.cellsPerStep.value = cellsPerStep;
    [uniforms.shortestStep.value, uniforms.longestStep.value] = [1 / mostSteps, 1 / fewestSteps];
    for (const spare of layers.splice(volumes.length)) spare.dispose();
    volumes.forEach((painted, i) => (layers[i] ??= new VolumeLayer(uniforms)).update(painted, ramp, camera));
    renderer.setRenderTarget(this.picture);
    renderer.render(new Scene().add(...layers.map(({ mesh }) => mesh)), camera);
    renderer.setRenderTarget(null);
  }

  dispose(): void {
    for (const each of [...this.layers, this.surfaces, this.picture]) each.dispose();
    disposeMesh(this.overlay);
  }
}
