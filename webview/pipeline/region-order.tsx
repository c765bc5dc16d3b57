import type { JSX } from 'preact';
import { frontToBack } from '../../src/data/regions';
import { formatCount } from '../../src/data/wording';
import { colourOfId } from '../colour/palette';
import { useViewpoint } from '../scene/viewpoint';
import type { StepFacts } from './step-facts';

const MOST_LISTED = 64;

/** The order in which a parallel renderer would composite a partition's regions, from where the camera is now. */
export function RegionOrder({ facts: { result } }: { facts: StepFacts }): JSX.Element | null {
  const viewpoint = useViewpoint();
  if (!result?.regions || !viewpoint) return null;
  const { regions } = result;
  const order = frontToBack(regions, viewpoint);
  return (
    <div class="region-order">
      <span>Regions, front to back from the camera</span>
      <ol class="categories" aria-label="Regions from front to back">
        {order.slice(0, MOST_LISTED).map((region) => (
          <li title={`Region ${region}, on rank ${regions.ranks[region]}`}>
            <span class="swatch" style={{ background: colourOfId(region) }} /> {region}
          </li>
        ))}
      </ol>
      {order.length > MOST_LISTED && (
        <span class="quiet">and {formatCount(order.length - MOST_LISTED)} behind those</span>
      )}
    </div>
  );
}
