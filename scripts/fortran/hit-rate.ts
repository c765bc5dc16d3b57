// Measures how often the type and shape of a field are guessed right from its values alone.
// Usage: npx tsx scripts/fortran/hit-rate.ts [FIRST_SEED] [COUNT] [--misses]
import { UNWATCHED } from '../../src/data/task';
import { bytesOf } from '../../src/data/value-types';
import { describeShape } from '../../src/formats/arrays/element-types';
import { encodeWords, swapBytes } from '../../src/formats/bytes/byte-order';
import { openFortran } from '../../src/formats/fortran/open';
import { concatenate, memorySource } from '../../src/platform/byte-source';
import { FAMILIES, sampleField, type Sample } from './fields';

interface Outcome {
  readonly sample: Sample;
  readonly confidence: string;
  readonly hasType: boolean;
  readonly isRight: boolean;
  readonly isAmongRunnersUp: boolean;
}

/** One record and nothing else, so that no header can help. */
function fileOf({ type, values }: Sample, isLittleEndian: boolean): Uint8Array {
  const typed = { Float32: Float32Array, Float64: Float64Array, Int32: Int32Array }[type];
  const bytes = bytesOf(new typed(type === 'Int32' ? values.map(Math.round) : values));
  const marker = encodeWords([bytes.length], { wordBytes: 4, isLittleEndian });
  return concatenate([marker, isLittleEndian ? bytes : swapBytes(bytes, typed.BYTES_PER_ELEMENT), marker]);
}

function attempt(seed: number, listsMisses: boolean): Outcome {
  const sample = sampleField(seed);
  const document = openFortran(memorySource(fileOf(sample, seed % 3 > 0)), UNWATCHED, { name: '' })!;
  const [{ type, shape, guess }] = document.structure.writes[0].fields[0]!;
  const [wanted, found] = [describeShape(sample.type, sample.shape), describeShape(type, shape)];
  const { confidence, runnersUp } = guess!;
  if (listsMisses && found !== wanted)
    console.log(`${seed} ${sample.family} ${sample.kind}: ${wanted}, guessed ${found} (${confidence})`);
  const isAmongRunnersUp = runnersUp.some((one) => describeShape(one.type, one.shape) === wanted);
  return { sample, confidence, hasType: type === sample.type, isRight: found === wanted, isAmongRunnersUp };
}

function row(label: string, outcomes: readonly Outcome[]): string {
  const share = (test: (outcome: Outcome) => boolean): string =>
    `${((100 * outcomes.filter(test).length) / outcomes.length).toFixed(1)}%`;
  const shares = [share((o) => o.hasType), share((o) => o.isRight), share((o) => o.isRight || o.isAmongRunnersUp)];
  return `| ${[label, outcomes.length, ...shares].join(' | ')} |`;
}

const [first = 1_000_000, count = 1000] = process.argv.slice(2).map(Number).filter(Number.isInteger);
const outcomes = Array.from({ length: count }, (_, i) => attempt(first + i, process.argv.includes('--misses')));
const structured = outcomes.filter(({ sample }) => sample.family !== 'noise');
console.log('| fields | count | type right | type and shape right | or among the runners-up |\n|---|---|---|---|---|');
for (const family of FAMILIES)
  console.log(
    row(
      family,
      outcomes.filter(({ sample }) => sample.family === family),
    ),
  );
console.log(row('all with structure', structured));
for (const level of ['high', 'medium', 'low'])
  console.log(
    row(
      `of those, ${level} confidence`,
      structured.filter(({ confidence }) => confidence === level),
    ),
  );
