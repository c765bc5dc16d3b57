import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { SOURCE } from '../../src/data/steps';
import type { ColourScale } from '../colour/colour-scale';
import type { Key } from '../colour/painting';
import { ToolButton } from '../controls/button';
import { useViewer } from '../panels/viewer-context';
import type { DrawnPart } from '../state/drawing';
import { fieldKey } from '../state/fields';
import { lookOf, type Look } from '../state/looks';
import { displayOf, lineOf } from '../state/pipeline';
import { curveOf, histogramOf } from './curve';
import { OpacityEditor } from './opacity-editor';

/** For the result that is a volume already, or else the nearest to the selected one that can be. */
export function VolumeButton(): JSX.Element | null {
  const { view, loaded, editor } = useViewer();
  const { pipeline, selected } = view;
  const { results } = loaded;
  const able = [SOURCE, ...lineOf(pipeline, selected).map(({ id }) => id)].filter(
    (id) => results?.get(id)?.data?.isVolume,
  );
  const drawn = loaded.drawing?.parts.findLast(({ style }) => style === 'volume')?.id;
  const id = drawn ?? able.at(-1);
  if (!results || id === undefined) return null;
  const { style, isShown } = lookOf(pipeline, results, id);
  const isOn = isShown && style === 'volume';
  const off = displayOf(pipeline, id).style ? undefined : 'surface';
  return (
    <ToolButton
      label="Volume"
      text="Volume"
      icon="cloud"
      hint="See into the data, with an opacity for each value"
      isOn={isOn}
      onClick={() => editor.show(id, isOn ? { style: off } : { style: 'volume', hidden: undefined })}
    />
  );
}

function CurveBar({ part: { id, volume }, scale }: { part: DrawnPart; scale: ColourScale }): JSX.Element {
  const { view, editor } = useViewer();
  const { curve: chosen } = displayOf(view.pipeline, id);
  const histogram = useMemo(() => histogramOf(volume!, scale), [volume, scale]);
  const curve = useMemo(() => curveOf(chosen, volume!, scale), [chosen, histogram]);
  return (
    <div class="bar volume-bar">
      <span class="quiet">Opacity by value</span>
      <OpacityEditor {...{ curve, histogram, scale }} onChange={(to) => editor.show(id, { curve: to })} />
      <ToolButton
        label="Reset opacity curve"
        icon="discard"
        isDisabled={!chosen}
        onClick={() => editor.show(id, { curve: undefined })}
      />
    </div>
  );
}

/** The curve of the selected volume, or else of the last. Where the selected result cannot be one, the reason. */
export function VolumeBar({ look, keys }: { look: Look; keys: ReadonlyMap<string, Key> }): JSX.Element | null {
  const { view, loaded } = useViewer();
  if (look.whyNoVolume)
    return (
      <p class="bar volume-note" role="status">
        <span class="codicon codicon-info" aria-hidden="true" /> {look.whyNoVolume}
      </p>
    );
  const volumes = loaded.drawing?.parts.filter(({ volume }) => volume) ?? [];
  const part = volumes.find(({ id }) => id === view.selected) ?? volumes.at(-1);
  const scale = part && keys.get(fieldKey(part.field!))?.scale;
  return scale ? <CurveBar part={part} scale={scale} /> : null;
}
