import type { JSX } from 'preact';
import { BLOCK_ARRAY } from '../../src/data/viewer-arrays';
import { plural } from '../../src/data/wording';
import { colourOfId } from '../colour/palette';
import { useViewer } from '../panels/viewer-context';
import type { StepFacts } from '../pipeline/step-facts';
import { lookOf } from '../state/looks';

/** How many cells each named output of a threshold has, and its colour where it has one. */
export function OutputCounts({ facts: { step, values, result, input } }: { facts: StepFacts }): JSX.Element | null {
  const { view, loaded } = useViewer();
  const blocks = result?.data?.blocks;
  if (!blocks) return null;
  const isColoured = !input?.data.blocks && lookOf(view.pipeline, loaded.results!, step.id).field?.name === BLOCK_ARRAY;
  const cellsOf = (name: string): number =>
    blocks.reduce((sum, { path, cells }) => sum + (path[0] === name ? cells : 0), 0);
  return (
    <div class="output-counts">
      {Object.keys(values.outputs ?? {}).map((name, i) => (
        <p>
          {isColoured && <span style={{ background: colourOfId(i) }} />}
          {name}: {plural(cellsOf(name), 'cell')}
        </p>
      ))}
    </div>
  );
}
