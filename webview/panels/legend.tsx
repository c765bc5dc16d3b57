import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatNumber } from '../../src/data/wording';
import type { Categories } from '../colour/categories';
import { colourStops } from '../colour/colour-maps';
import { categoriesIn, type ColourScale } from '../colour/colour-scale';
import { legendTicks } from '../colour/legend-ticks';
import { BANDS, PALETTE } from '../colour/palette';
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

function Swatches({ values, colours, hasMore }: Categories): JSX.Element {
  return (
    <ul class="categories">
      {values.map((value, i) => (
        <li>
          <span class="swatch" style={{ background: PALETTE[colours[i]] }} />{' '}
          {Number.isInteger(value) ? String(value) : formatNumber(value, 6)}
        </li>
      ))}
      {hasMore && <li class="quiet">and more: the colours repeat</li>}
    </ul>
  );
}

export function Legend({ title, scale, hasNan, isSampled, view, change }: LegendProps): JSX.Element {
  const { colourMap, isReversed } = view;
  const stops = useMemo(() => colourStops(colourMap, isReversed, 33), [colourMap, isReversed]);
  const background = scale?.low === scale?.high ? stops[16] : `linear-gradient(to right, ${stops.join()})`;
  const categories = categoriesIn(scale);
  return (
    <figure class="legend" onClick={() => change({ showsColourOptions: !view.showsColourOptions })}>
      <figcaption>
        <span class="legend-title" title={title}>
          {title}
        </span>
        {scale?.isLog && !categories && <span class="quiet">log</span>}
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
      {categories ? (
        <Swatches {...categories} />
      ) : scale ? (
        <>
          <div class="ramp" style={{ background }}>
            {scale.distinct && PALETTE.slice(0, BANDS).map((colour) => <span style={{ background: colour }} />)}
          </div>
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
