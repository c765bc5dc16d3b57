import { DataTexture, LinearFilter, Scene, Vector2, Vector3, WebGLRenderer } from 'three';
import { channelsOf, colourStops } from '../colour/colour-maps';
import type { Painted } from '../colour/painting';
import { PALETTE } from '../colour/palette';
import type { Drawing } from '../state/drawing';
import type { ViewState } from '../state/view-state';
import { cameraFor } from './camera';
import { Layer } from './layer';
import { layerSpecs, type LayerSpec } from './layer-specs';
import type { Pose } from './pose';
import { Refiner } from './refiner';
import { VolumePass } from './volume-pass';

export interface Picture {
  readonly drawing: Drawing;
  readonly view: ViewState;
  /** One for each of the drawing's parts. */
  readonly painted: readonly Painted[];
  /** What shows the selection, over all else. */
  readonly marks: readonly LayerSpec[];
  readonly pose: Pose;
  readonly width: number;
  readonly height: number;
}

const MAP_SIZE = 256;

const isVolume = ({ part }: Painted): boolean => part.volume !== undefined;

function spreadOf({ data: { frame }, parts }: Drawing): number {
  const ends = parts.flatMap(({ data }) => data.bounds?.map((end, i) => Math.abs(end - frame.centre[i >> 1])) ?? []);
  return Math.max(frame.scale, ...ends) / frame.scale;
}

/** Draws pictures on a canvas: only when asked, and at most once a frame. The theme's background shows through. */
export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly mapBytes = new Uint8Array(4 * MAP_SIZE);
  private readonly uniforms = {
    colourMap: { value: new DataTexture(this.mapBytes, MAP_SIZE, 1) },
    palette: { value: PALETTE.flatMap(channelsOf) },
    nanColour: { value: new Vector3() },
    rimColour: { value: new Vector3() },
    viewSize: { value: new Vector2() },
  };
  private layers: Layer[] = [];
  private picture?: Picture;
  private mapKey = '';
  private frameRequest = 0;
  private volumes?: VolumePass;
  private readonly refiner: Refiner;

  /** Throws where WebGL 2 is not to be had. `beginWork` is told while a finer picture is still to come. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    beginWork: () => () => void,
  ) {
    this.refiner = new Refiner(() => this.drawFinely(), beginWork);
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    // Until its first picture, three would clear to black.
    this.renderer.setClearColor(0, 0);
    this.renderer.sortObjects = false;
    this.uniforms.colourMap.value.magFilter = this.uniforms.colourMap.value.minFilter = LinearFilter;
  }

  show(picture: Picture | undefined): void {
    this.picture = picture;
    this.redraw();
  }

  redraw(): void {
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      const { picture } = this;
      if (picture) return this.draw(picture, picture.painted.some(isVolume) && this.refiner.startsCoarse(picture.pose));
      this.setLayers([]);
      this.dropVolumes();
      this.renderer.clear();
    });
  }

  /** Draws at once. The canvas can be read until the script that called this ends. */
  drawFinely(): void {
    if (this.picture) this.draw(this.picture, false);
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    this.refiner.stop();
    this.dropVolumes();
    this.setLayers([]);
    this.uniforms.colourMap.value.dispose();
    this.renderer.dispose();
  }

  private draw({ drawing, view, painted, marks, pose, width, height }: Picture, isCoarse: boolean): void {
    const { renderer, uniforms } = this;
    const { frame } = drawing.data;
    const size = renderer.getSize(new Vector2());
    if (size.x !== width || size.y !== height || renderer.getPixelRatio() !== devicePixelRatio) {
      renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    }
    renderer.getDrawingBufferSize(uniforms.viewSize.value);
    const ink = channelsOf(getComputedStyle(this.canvas).color);
    uniforms.rimColour.value.set(...ink);
    uniforms.nanColour.value.set(...channelsOf(view.nanColour));
    this.setColourMap(view);
    const pixelsPerUnit = (height / 2) * (frame.scale / pose.reach);
    this.setLayers([...layerSpecs(painted, ink, pixelsPerUnit), ...marks]);
    const camera = cameraFor(pose, frame, width / height, view.isOrthographic, spreadOf(drawing));
    if (painted.some(isVolume)) {
      this.volumes ??= new VolumePass(renderer);
      this.volumes.cast(painted.filter(isVolume), this.scene, camera, this.mapBytes, isCoarse);
      // Rays pass through see-through faces, which would be lost behind the volume.
      const veils = this.layers.filter(({ isVeil }) => isVeil).map(({ object }) => object);
      this.scene.add(this.volumes.overlay, ...veils);
    } else this.dropVolumes();
    renderer.render(this.scene, camera);
  }

  private dropVolumes(): void {
    this.volumes = void this.volumes?.dispose();
  }

  private setColourMap({ colourMap, isReversed }: ViewState): void {
    const key = `${colourMap}/${isReversed}`;
    if (key === this.mapKey) return;
    this.mapKey = key;
    const channels = colourStops(colourMap, isReversed, MAP_SIZE).flatMap((colour) => [...channelsOf(colour), 1]);
    this.mapBytes.set(channels.map((channel) => Math.round(255 * channel)));
    this.uniforms.colourMap.value.needsUpdate = true;
  }

  /** Keeps the buffers that are still of use, and frees the rest. */
  private setLayers(specs: readonly LayerSpec[]): void {
    const old = this.layers;
    this.layers = specs.map((spec) => old.find((layer) => layer.suits(spec)) ?? new Layer(spec, this.uniforms));
    for (const layer of old) if (!this.layers.includes(layer)) layer.dispose();
    this.scene.clear();
    this.layers.forEach((layer, i) => {
      layer.update(specs[i], devicePixelRatio);
      this.scene.add(layer.object);
    });
  }
}
