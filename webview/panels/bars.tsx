import type { JSX } from 'preact';
import type { RangeChoice } from '../../src/data/display';
import { SOURCE } from '../../src/data/steps';
import type { DataSummary, Field } from '../../src/protocol';
import type { Key } from '../colour/painting';
import { hasPlane, PlaneWidget } from '../pipeline/plane-widget';
import { factsOf } from '../pipeline/step-facts';
import { fieldKey } from '../state/fields';
import { lookOf, type Results } from '../state/looks';
import { lineOf } from '../state/pipeline';
import { VolumeBar } from '../volume/volume-bar';
import { ColourOptions } from './colour-options';
import { DepthBar } from './depth-bar';
import { DisplayBar, StepButtons } from './toolbar';
import { useViewer } from './viewer-context';

interface BarsProps {
  readonly data: DataSummary;
  readonly hasSteps: boolean;
  readonly keys: ReadonlyMap<string, Key>;
  readonly rangeOf: (field: Field) => RangeChoice;
}

/** The controls above the picture. */
export function Bars({ data, hasSteps, keys, rangeOf }: BarsProps): JSX.Element {
  const viewer = useViewer();
  const { view, change, loaded } = viewer;
  const results: Results = new Map([...(loaded.results ?? []), [SOURCE, { data }]]);
  // Until a step has a result, the controls show what it will start from.
  const line = [SOURCE, ...lineOf(view.pipeline, view.selected).map(({ id }) => id)];
  const id = line.findLast((_, end) => line.slice(0, end + 1).every((each) => results.get(each)?.data))!;
  const look = lookOf(view.pipeline, results, id);
  const { field } = look;
  const facts = factsOf(viewer);
  return (
    <div class="bars">
      <div class="bar main-bar">
        <StepButtons data={data} />
        <DisplayBar data={results.get(id)!.data!} look={look} />
      </div>
      {view.showsColourOptions && field && (
        <ColourOptions
          {...{ hasSteps, field, view, change }}
          range={rangeOf(field)}
          scale={keys.get(fieldKey(field))?.scale}
        />
      )}
      <VolumeBar look={look} keys={keys} />
      {(data.levels ?? 0) > 1 && <DepthBar levels={data.levels!} depth={view.depth} change={change} />}
      {!view.showsPipeline && facts && hasPlane(facts) && <PlaneWidget facts={facts} />}
    </div>
  );
}
