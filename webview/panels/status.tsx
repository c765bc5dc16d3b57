import type { JSX } from 'preact';
import { isOfReduction } from '../../src/data/budget';
import { AXES } from '../../src/data/extent';
import type { Bounds } from '../../src/data/vector';
import { formatNumber, plural } from '../../src/data/wording';
import type { DataSummary } from '../../src/protocol';
import { digitsFor } from '../colour/legend-ticks';
import { Button } from '../controls/button';

interface StatusProps {
  readonly data: DataSummary;
  readonly notes: readonly string[];
  readonly isReduced: boolean;
  readonly readAll: () => void;
  /** Among numbered files, the one that is shown. */
  readonly file?: string;
  readonly awaited?: string;
}

function spanAlong(bounds: Bounds, axis: number): string {
  const [low, high] = bounds.slice(2 * axis);
  const ends = (low === high ? [low] : [low, high]).map((end) => formatNumber(end, digitsFor(low, high)));
  return `${'xyz'[axis]} ${ends.join(' to ')}`;
}

function sizeText({ kind, points, cells, levels, table }: DataSummary): string {
  if (table) return `Table · ${plural(table.rows, 'row')} · ${plural(table.columnCount, 'column')}`;
  const name = kind[0].toUpperCase() + kind.slice(1);
  if (levels && points === 0) return `${name} · ${plural(cells, 'leaf', 'leaves')} · ${plural(levels, 'level')}`;
  return `${name} · ${plural(points, 'point')} · ${plural(cells, 'cell')}`;
}

export function Status({ data, notes, isReduced, readAll, file, awaited }: StatusProps): JSX.Element {
  const { bounds } = data;
  return (
    <footer class="status">
      {notes.map((note) => (
        <p class={isOfReduction(note) ? 'note reduced' : 'note'}>
          <span class="codicon codicon-info" aria-hidden="true" /> {note}
          {note === notes.findLast(isOfReduction) && <Button label="Read all" onClick={readAll} />}
        </p>
      ))}
      <span>
        {file && `${file} · `}
        {sizeText(data)}
      </span>
      {awaited && <span class="reduced">{awaited} is still being written</span>}
      {isReduced && (
        <span
          class="reduced"
          title="The picture has fewer cells than the data, which is large. An export has them all."
        >
          Shown reduced
        </span>
      )}
      {bounds && <span class="bounds">{AXES.map((axis) => spanAlong(bounds, axis)).join(' · ')}</span>}
    </footer>
  );
}
