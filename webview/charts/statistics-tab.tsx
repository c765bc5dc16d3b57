import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Interval } from '../../src/array-protocol';
import type { Histogram } from '../../src/chart-protocol';
import { formatCount, formatNumber } from '../../src/data/wording';
import { digitsFor } from '../colour/legend-ticks';
import { Checkbox } from '../controls/checkbox';
import { Dropdown } from '../controls/dropdown';
import type { Subject } from '../drawer/subject';
import { arrayLabel, componentChoices } from '../panels/field-chooser';
import { useReply } from '../panels/use-reply';
import { useViewer } from '../panels/viewer-context';
import { arrayOf, fieldKey, fieldOn, fieldTitle } from '../state/fields';
import { lookOf } from '../state/looks';
import { Chart } from './chart';
import { useChoices } from './choices';
import { histogramChart } from './histogram-chart';

/** While they have the focus, they show all their digits. */
function Figures({ histogram: { finite, nans, infinite, spread } }: { histogram: Histogram }): JSX.Element {
  const digitsOf = (value: number): number =>
    value === spread!.deviation ? 6 : Math.min(17, digitsFor(spread!.min, spread!.max) + 2);
  const measures = Object.entries({
    Minimum: spread?.min,
    'Lower quartile': spread?.lowerQuartile,
    Median: spread?.median,
    'Upper quartile': spread?.upperQuartile,
    Maximum: spread?.max,
    Mean: spread?.mean,
    'Std. deviation': spread?.deviation,
  }).map(([name, value]) => [name, value === undefined ? '–' : formatNumber(value, digitsOf(value)), value]);
  const counts = Object.entries({ 'Finite values': finite, NaN: nans, Infinite: infinite });
  const [isExact, setExact] = useState(false);
  return (
    <dl
      class="figures"
      role="group"
      aria-label="Statistics"
      tabIndex={0}
      onFocus={() => setExact(true)}
      onBlur={() => setExact(false)}
    >
      {[...measures, ...counts.map(([name, count]) => [name, formatCount(count)])].map(([name, text, exact]) => (
        <div>
          <dt class="quiet">{name}</dt>
          <dd title={exact?.toString()}>{isExact ? (exact ?? text) : text}</dd>
        </div>
      ))}
    </dl>
  );
}

function Bars({ histogram, title, isLog }: { histogram: Histogram; title: string; isLog: boolean }): JSX.Element {
  const [window, setWindow] = useState<Interval>();
  const { bins, isWhole } = histogram;
  const content = useMemo(
    () => bins && histogramChart(bins, { title, isWhole, isLog, window }),
    [bins, title, isLog, window],
  );
  if (!content) return <p class="quiet remark">There are no finite values.</p>;
  return (
    <Chart
      label={`Histogram of ${title}`}
      content={content}
      isZoomed={window !== undefined}
      zoom={(chosen) => setWindow(chosen?.[0])}
    />
  );
}

export function StatisticsTab({ subject: { id, part, data, result } }: { subject: Subject }): JSX.Element {
  const { view, loaded } = useViewer();
  const [{ counted, hasLogCounts = false }, choose] = useChoices(id);
  const first = data.arrays.at(0);
  const field =
    (counted && fieldOn(data, counted)) ??
    lookOf(view.pipeline, loaded.results!, id).field ??
    data.defaultField ??
    (first && { on: first.on, name: first.name, component: 'magnitude' as const });
  const request = field && { kind: 'histogram' as const, part: { ...part, isCoarse: undefined }, field };
  const { value: histogram, failure, isBusy } = useReply(request);
  const array = arrayOf(data, field);
  if (!field || !array) return <p class="quiet remark">There is no array of numbers to count.</p>;
  return (
    <div class="chart-tab" aria-busy={isBusy}>
      <div class="bar">
        <div class="group">
          <Dropdown
            label="Array to count"
            choices={data.arrays.map((value) => ({ value, label: arrayLabel(value) }))}
            value={array}
            onChange={({ on, name }) => choose({ counted: { on, name, component: 'magnitude' } })}
          />
          {array.components > 1 && (
            <Dropdown
              label="Component to count"
              choices={componentChoices(array)}
              value={field.component}
              onChange={(component) => choose({ counted: { ...field, component } })}
            />
          )}
        </div>
        <Checkbox label="Log counts" isChecked={hasLogCounts} onChange={(isOn) => choose({ hasLogCounts: isOn })} />
        {(result.isReduced || histogram?.isSampled) && (
          <span class="group quiet">Of an even sample, as the data is large.</span>
        )}
      </div>
      {histogram && !failure ? (
        <div class="statistics">
          <Figures histogram={histogram} />
          <Bars key={fieldKey(field)} histogram={histogram} title={fieldTitle(data, field)} isLog={hasLogCounts} />
        </div>
      ) : (
        <p class="quiet remark">{failure ?? 'Counting…'}</p>
      )}
    </div>
  );
}
