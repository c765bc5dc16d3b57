import { Data3DTexture, DataTexture, DataUtils, FloatType, HalfFloatType, LinearFilter, Matrix4 } from 'three';
import { NearestFilter, RedFormat, RGBAFormat, Vector3, type Camera, type IUniform } from 'three';
import { CLEAR, LEVEL_BITS } from '../../src/data/texels';
import type { Volume } from '../../src/volume-protocol';
import { channelsOf } from '../colour/colour-maps';
import { categoriesIn, NO_SHADE, shadesOf, type ColourScale } from '../colour/colour-scale';
import type { Painted } from '../colour/painting';
import { levelsOf } from '../volume/levels';
import { distinctColourAt, extinctionAt } from '../volume/transfer';
import { disposeMesh, screenMesh } from './screen-mesh';
import { CAST_RAYS, TRANSFER_SIZE } from './volume-shaders';

/** An opacity of the curve is that of a layer this thick, as a share of the side of a cube as large as the volume. */
const LAYER = 1 / 16;

/** One volume on the graphics card. It is kept when the volume changes, so that its shader stays compiled. */
export class VolumeLayer {
  readonly mesh;
  private readonly table = new Float32Array(4 * TRANSFER_SIZE);
  private readonly uniforms = {
    shades: { value: new Data3DTexture() },
    clearCells: { value: new Data3DTexture() },
    transfer: { value: new DataTexture(this.table, TRANSFER_SIZE, 1, RGBAFormat, FloatType) },
    viewToCube: { value: new Matrix4() },
    cells: { value: new Vector3() },
    texelScale: { value: new Vector3() },
    texelOffset: { value: new Vector3() },
    density: { value: 1 },
  };
  private volume?: Volume;
  private scaleKey?: string;

  constructor(sharedUniforms: Record<string, IUniform>) {
    this.mesh = screenMesh({ ...CAST_RAYS, uniforms: { ...sharedUniforms, ...this.uniforms } });
  }

  /** `ramp` is the colour map, in bytes of red, green, blue and alpha. */
  update(painted: Painted, ramp: Uint8Array, camera: Camera): void {
    const { part, scale, opacity } = painted;
    const volume = part.volume!;
    const scaleKey = JSON.stringify([scale?.low, scale?.high, scale?.isLog, !categoriesIn(scale)]);
    if (volume !== this.volume) this.setCells(volume);
    if (volume !== this.volume || scaleKey !== this.scaleKey) this.setShades(volume, scale);
    [this.volume, this.scaleKey] = [volume, scaleKey];
    this.setTransfer(painted, ramp);
    const [u, v, w] = volume.edges.map((edge) => new Vector3(...edge));
    const cubeToWorld = new Matrix4().makeBasis(u, v, w).setPosition(...volume.corner);
    this.uniforms.density.value = opacity / (LAYER * Math.cbrt(Math.abs(cubeToWorld.determinant())));
    this.uniforms.viewToCube.value.multiplyMatrices(cubeToWorld.invert(), camera.matrixWorld);
  }

  dispose(): void {
    const { shades, clearCells, transfer } = this.uniforms;
    for (const { value } of [shades, clearCells, transfer]) value.dispose();
    disposeMesh(this.mesh);
  }

  private setTexture(name: 'shades' | 'clearCells', volume: Volume, data: Uint8Array | Uint16Array): Data3DTexture {
    this.uniforms[name].value.dispose();
    const texture = new Data3DTexture(data, ...volume.cells.map((count) => (volume.isByCell ? count : count + 1)));
    return (this.uniforms[name].value = Object.assign(texture, { format: RedFormat, needsUpdate: true }));
  }

  private setCells(volume: Volume): void {
    const { cells, texelScale, texelOffset } = this.uniforms;
    const { texels, isByCell } = volume;
    const sides = cells.value
      .set(...volume.cells)
      .clone()
      .addScalar(isByCell ? 0 : 1);
    texelScale.value.copy(cells.value).divide(sides);
    texelOffset.value.setScalar(isByCell ? 0 : 0.5).divide(sides);
    const { hasClear } = levelsOf(volume);
    Object.assign(this.mesh.material, { defines: hasClear ? { HAS_CLEAR: 1 } : {}, needsUpdate: true });
    if (!hasClear) return this.uniforms.clearCells.value.dispose();
    const clear = new Uint8Array(texels.length);
    for (let i = 0; i < clear.length; i++) if (texels[i] & CLEAR) clear[i] = 255;
    this.setTexture('clearCells', volume, clear);
  }

  /** The card holds places along the colour map, so that it interpolates as it does on a surface. */
  private setShades(volume: Volume, scale: ColourScale | undefined): void {
    const { texels, isByCell } = volume;
    const halves = Uint16Array.from(shadesOf(levelsOf(volume).values, scale), (shade) =>
      DataUtils.toHalfFloat(shade < NO_SHADE / 2 ? 0 : shade),
    );
    const shades = new Uint16Array(texels.length);
    for (let i = 0; i < shades.length; i++) shades[i] = halves[texels[i] & LEVEL_BITS];
    const filter = isByCell || categoriesIn(scale) ? NearestFilter : LinearFilter;
    Object.assign(this.setTexture('shades', volume, shades), {
      type: HalfFloatType,
      minFilter: filter,
      magFilter: filter,
    });
  }

  private setTransfer({ scale, curve }: Painted, ramp: Uint8Array): void {
    for (let i = 0; i < TRANSFER_SIZE; i++) {
      const place = i / (TRANSFER_SIZE - 1);
      const [distinct, at] = [distinctColourAt(scale, place), 4 * Math.round(place * (ramp.length / 4 - 1))];
      const colour = distinct ? channelsOf(distinct) : [0, 1, 2].map((channel) => ramp[at + channel] / 255);
      this.table.set([...colour, extinctionAt(curve!, place)], 4 * i);
    }
    this.uniforms.transfer.value.needsUpdate = true;
  }
}
