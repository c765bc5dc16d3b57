import { plural } from '../../src/data/wording';
import type { ErrorSummary, Geometry } from '../../src/protocol';
import type { Loaded } from '../state/loader';

export function bannerText(
  errors: ErrorSummary,
  hasPicture: boolean,
  isVtk: boolean,
): { cause: string; consequence?: string } {
  const { count, repairable, first } = errors;
  const firstMessage = first.name === undefined ? first.message : `${first.name}: ${first.message}`;
  const cause = count > 1 ? `${firstMessage} And ${plural(count - 1, 'more error')}.` : firstMessage;
  if (!hasPicture) return { cause };
  if (repairable < count) return { cause, consequence: 'The view shows what could be read.' };
  return {
    cause,
    consequence: `The view shows the data that the author meant. ${isVtk ? 'ParaView' : 'Other programs'} will not, until the file is repaired.`,
  };
}

function isEmpty({ triangles, segments, vertices }: Geometry): boolean {
  return triangles.cells.length + segments.cells.length + vertices.cells.length === 0;
}

export interface Explanation {
  readonly text: string;
  readonly offer?: 'retry' | 'header';
}

/** Why the view is empty, or is not what the controls ask for. */
export function explain({ isBusy, isCancelled, failure, summary, newest, drawing }: Loaded): Explanation | undefined {
  if (isCancelled) return { text: drawing ? 'Cancelled. The picture is out of date.' : 'Cancelled.', offer: 'retry' };
  if (failure) return { text: failure, offer: 'retry' };
  if (newest?.awaited && !drawing) return { text: `${newest.awaited} is still being written.` };
  if (drawing?.parts.length === 0) return { text: 'All results are hidden. The eye beside a step shows it.' };
  const shown = drawing?.parts.filter(({ style }) => style !== 'faint') ?? [];
  if (drawing && shown.length > 0 && shown.every(({ geometry }) => isEmpty(geometry))) {
    const step = shown.at(-1)!.part.steps?.at(-1);
    if (drawing.part.hidden && drawing.parts.every(({ geometry }) => isEmpty(geometry)))
      return { text: 'The blocks that have data are hidden.' };
    if (step?.type === 'slice') return { text: 'The plane misses the data here. Move it or turn it.' };
    if (step) return { text: 'Nothing is left of the data with these values.' };
    return {
      text: 'There is nothing to draw: every cell is hidden, or has no size or finite position.',
      offer: 'header',
    };
  }
  if (drawing || !summary || isBusy) return undefined;
  const { unreadable, errors, data } = summary;
  // Where there are errors, the banner has the cause.
  if (errors) return { text: 'Nothing in this file can be drawn.', offer: 'header' };
  if (unreadable) return { text: unreadable, offer: 'header' };
  if (data && data.points > 0) return { text: 'No point of this dataset has a finite position.', offer: 'header' };
  return { text: 'This dataset is empty: it has no points.', offer: 'header' };
}
