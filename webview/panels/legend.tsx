import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { colourStops } from '../colour/colour-maps';
import type { ColourScale } from '../colour/colour-scale';
import { legendTicks } from '../colour/legend-ticks';
import type { ChangeView, ViewState } from '../state/view-state';

/** About how many digits fit along the legend. */
const ROOM = 38;

interface LegendProps {
  readonly title: string;
  readonly scale?: ColourScale;
  readonly hasNan: boolean;
  readonly isSampled: boolean;
  readonly view: ViewState;
  readonly change: ChangeView;
}

export function Legend({ title, scale, hasNan, isSampled, view, change }: LegendProps): JSX.Element {
  const { colourMap, isReversed } = view;
  const stops = useMemo(() => colourStops(colourMap, isReversed, 33), [colourMap, isReversed]);
  const background = scale?.low === scale?.high ? stops[16] : `linear-gradient(to right, ${stops.join()})`;
  return (
    <figure class="legend" onClick={() => change({ showsColourOptions: !view.showsColourOptions })}>
      <figcaption>
        <span class="legend-title" title={title}>
          {title}
        </span>
        {scale?.isLog && <span class="quiet">log</span>}
        {isSampled && (
          <span class="quiet" title="The array is too large to go through, so it may have values beyond this range.">
            sampled range
          </span>
        )}
        {hasNan && (
          <span class="nan quiet">
            <span class="swatch" style={{ background: view.nanColour }} /> NaN
          </span>
        )}
      </figcaption>
      {scale ? (
        <>
          <div class="ramp" style={{ background }} />
          <div class="ticks">
            {legendTicks(scale, ROOM).map(({ label, place }) => (
              <span class={place === 0 ? 'first' : place === 1 ? 'last' : ''} style={{ left: `${100 * place}%` }}>
                {label}
              </span>
            ))}
          </div>
        </>
      ) : (
        <span class="quiet">No value is finite.</span>
      )}
    </figure>
  );
}
