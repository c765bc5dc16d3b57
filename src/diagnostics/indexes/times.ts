import { formatNumber, plural, quoted } from '../../data/wording';
import type { FileIndex, Reference } from '../../formats/indexes/file-index';
import { error, groupBy, warning, type Examination, type Finding } from '../check';

function familyOf({ path }: Reference): string {
  return path.replace(/\d+/g, '#');
}

/**
 * The entries that later ones replace, among those of one part. Writers also list several ranks under one time and part
 * on purpose, so a repeat must stand out: the same file again, a time that comes back, or two files where the other
 * times have one.
 */
function staleEntries(entries: readonly Reference[], isOneForEachTime: boolean): Reference[] {
  const position = new Map(entries.map((entry, index) => [entry, index]));
  const byTime = groupBy(entries, ({ time }) => time);
  const isMostlySingle = byTime.filter(({ length }) => length === 1).length >= byTime.length / 2;
  return byTime.flatMap((twins) => {
    if (isOneForEachTime || (isMostlySingle && twins.length === 2)) return twins.slice(0, -1);
    const lastRun = twins.findLastIndex((twin, i) => i > 0 && position.get(twin)! > position.get(twins[i - 1])! + 1);
    const isByRank = isFullRound(byTime, twins);
    const last = new Map(twins.map((twin) => [twin.path, twin]));
    return twins.filter((twin, i) => last.get(twin.path) !== twin || (i < lastRun && !isByRank));
  });
}

/** Every time has as many files, all different: the list goes through the times once for each rank. */
function isFullRound(byTime: readonly Reference[][], twins: readonly Reference[]): boolean {
  const ends = [byTime[0], byTime[byTime.length - 1]];
  return (
    ends.every(({ length }) => length === twins.length) && new Set(twins.map(({ path }) => path)).size === twins.length
  );
}

/** Such as `body1_7` and `body2_7`, side by side: a restart, or a body that has only now appeared. */
function mayBeBlocks(entry: Reference, next: Reference | undefined): boolean {
  const stepOf = ({ path }: Reference): string | undefined => path.match(/\d+/g)?.at(-1);
  return next?.time === entry.time && next?.path !== entry.path && stepOf(next!) === stepOf(entry);
}

function oneTimeForAll(references: readonly Reference[]): Finding[] {
  const [{ time, timeSpan }] = references;
  const isAlike = (other: Reference): boolean => other.time === time && other.part === references[0].part;
  if (references.length < 2 || !references.every(isAlike) || groupBy(references, familyOf).length > 1) return [];
  const message = `All ${references.length} entries have the time ${formatNumber(time!, 9)}, so they are shown together. If they are steps, give each its own time; if they are ranks, its own part.`;
  return [warning('duplicate-time', timeSpan!, message)];
}

export function checkTimes({ document: index }: Examination<FileIndex>): Finding[] {
  const timed = index.references.filter(({ time }) => time !== undefined);
  if (timed.length === 0) return [];
  const isSeries = index.format === 'series';
  const parts = groupBy(timed, (entry) => (isSeries ? '' : `${entry.part} ${familyOf(entry)}`));
  const stale = parts.flatMap((entries) => staleEntries(entries, isSeries)).sort((a, b) => a.span.start - b.span.start);
  if (stale.length === 0) return oneTimeForAll(timed);
  const [first] = stale;
  const twin = parts.find((entries) => entries.includes(first))!.findLast(({ time }) => time === first.time)!;
  const times = new Set(stale.map(({ time }) => time)).size;
  const files = first.path === twin.path ? quoted(first.path) : `${quoted(first.path)} and for ${quoted(twin.path)}`;
  const more = times > 1 ? `, and so ${times > 2 ? 'are' : 'is'} ${plural(times - 1, 'more time')}` : '';
  const effect = isSeries ? 'ParaView shows only one of them' : 'ParaView draws them on top of each other';
  const cause = `The time ${formatNumber(first.time!, 9)} is listed twice, for ${files}${more}. ${effect}.`;
  const related = stale.map(({ timeSpan }) => timeSpan!);
  const following = new Map(timed.map((entry, number) => [entry, timed.at(number + 1)]));
  if (!isSeries && stale.every((entry) => mayBeBlocks(entry, following.get(entry)))) {
    const doubt = `${cause} If they are blocks, give each its own part; after a restart, drop the old entries.`;
    return [warning('duplicate-time', twin.timeSpan!, doubt, { related })];
  }
  const message = `${cause} After a restart, drop the old entries; else write the times with more digits.`;
  const repair = { title: 'Keep the last entry of each time', edits: index.remove(stale) };
  return [error('duplicate-time', twin.timeSpan!, message, { repair, related })];
}
