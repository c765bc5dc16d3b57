import { Growable, idList } from '../../../data/growable';
import type { RecordTable } from '../framing/record-table';
import type { Entry } from '../layout/layout';
import { guessType, isBlank, sampleBytes } from './type-guess';

/** Records beyond this many that fall into no pattern are counted, and not looked into. */
const MOST_ENTRIES = 500;
const LONGEST_PERIOD = 64;
/** Records up to this long are rows of a table sooner than fields. */
const LONGEST_ROW = 128;
const LONGEST_MIXED_RUN = 16;

/** Stretches of records with one length. */
interface Runs {
  readonly lengths: Float64Array;
  readonly counts: Int32Array;
}

function runsOf(table: RecordTable, from: number): Runs {
  const [lengths, counts] = [new Growable(new Float64Array(64)), idList()];
  for (let record = from; record < table.count; record++) {
    const length = table.lengthOf(record);
    if (length === lengths.items[lengths.length - 1]) {
      counts.items[counts.length - 1]++;
    } else {
      lengths.push(length);
      counts.push(1);
    }
  }
  return { lengths: lengths.finish(), counts: counts.finish() };
}

/** The pattern of runs from `start` on that repeats farthest. */
function periodAt({ lengths, counts }: Runs, start: number): { period: number; rounds: number } {
  let best = { period: 1, rounds: 1 };
  for (let period = 2; period <= LONGEST_PERIOD; period++) {
    if (best.rounds > 1 && period % best.period === 0 && best.period * best.rounds > 2 * LONGEST_PERIOD) continue;
    let end = start + period;
    while (end < lengths.length && lengths[end] === lengths[end - period] && counts[end] === counts[end - period])
      end++;
    const rounds = Math.floor((end - start) / period);
    const isTelling = rounds > 2 || lengths.subarray(start, start + period).some((length) => length > LONGEST_ROW);
    if (rounds > 1 && isTelling && period * rounds > best.period * best.rounds) best = { period, rounds };
  }
  return best;
}

function blanks(count: number): Entry[] {
  return Array.from({ length: count }, () => ({}));
}

/** Records of one length that hold different types are different things. */
function splitByType(table: RecordTable, first: number, count: number, isLittleEndian: boolean): Entry[] {
  let last = '';
  const types = Array.from({ length: Math.min(count, LONGEST_MIXED_RUN) }, (_, i) => {
    const samples = sampleBytes(table.contentOf(first + i), 8);
    return isBlank(samples) ? last : (last = guessType(samples, table.lengthOf(first), [isLittleEndian])[0].type);
  }).map((type, _, all) => type || all.find(Boolean));
  const period = [1, 2, 3, 4, 5, 6].find(
    (step) => count % step === 0 && step < count && types.every((type, i) => type === types[i % step]),
  );
  if (period) return [{ repeat: count / period, records: blanks(period) }];
  return count > LONGEST_MIXED_RUN ? [{ repeat: count, records: [{}] }] : blanks(count);
}

/** Entries, with nothing stated in them, for the records from `from` on: a loop wherever their lengths repeat. */
export function groupRecords(table: RecordTable, from: number, isLittleEndian: boolean): Entry[] {
  const runs = runsOf(table, from);
  const entries: Entry[] = [];
  let [run, record, written] = [0, from, 0];
  while (run < runs.lengths.length && written < MOST_ENTRIES) {
    const { period, rounds } = periodAt(runs, run);
    const counts = Array.from(runs.counts.subarray(run, run + period));
    const isRows = runs.lengths.subarray(run, run + period).every((length) => length <= LONGEST_ROW);
    const [count] = counts;
    let added: Entry[];
    if (rounds > 1) {
      const records = counts.flatMap((n): Entry[] =>
        n > 6 ? [{ repeat: n, as: 'planes', records: [{}] }] : blanks(n),
      );
      added = [{ repeat: rounds, as: isRows ? 'planes' : undefined, records }];
      written += records.length;
    } else if (isRows) added = count > 4 ? [{ repeat: count, as: 'planes', records: [{}] }] : blanks(count);
    else added = count > 1 ? splitByType(table, record, count, isLittleEndian) : [{}];
    run += period * rounds;
    record += rounds * counts.reduce((total, n) => total + n);
    written += added.length;
    // The next file of the same program may have run for longer.
    const isEnding = record === table.count && added.length === 1 && 'repeat' in added[0];
    entries.push(...(isEnding ? [{ ...added[0], repeat: '*' } as Entry] : added));
  }
  return entries;
}
