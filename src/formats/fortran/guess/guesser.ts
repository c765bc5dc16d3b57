import type { Task } from '../../../data/task';
import type { NumericType } from '../../../data/value-types';
import { readBytes, type ByteSource } from '../../../platform/byte-source';
import {
  countOf,
  dataViewOf,
  holdsNumbers,
  isComplex,
  isInteger,
  NUMBER_READERS,
  valuesPerElement,
  valueTypeOf,
  widthOf,
  type ElementType,
} from '../../arrays/element-types';
import type { Confidence, Guess, Reading } from '../../arrays/variable';
import type { RecordTable } from '../framing/record-table';
import type { Item } from '../layout/layout';
import type { Field, PlacedWrite } from '../layout/placed';
import { Hints, withHints } from './hints';
import { samplerOf } from './sampler';
import { shapeFromValues, type ShapeGuess } from './shape-from-values';
import { guessMix, guessType, isBlank, LONGEST_MIXED_RECORD, sampleBytes, type TypeGuess } from './type-guess';

const CONFIDENCES: readonly Confidence[] = ['low', 'medium', 'high'];
const MOST_RUNNERS_UP = 4;
const MOST_HINT_VALUES = 64;
/** Finding a shape in the values takes tens of milliseconds, so only so many records get that. */
const MOST_SEARCHES = 40;
const COMPLEX: Partial<Record<ElementType, ElementType>> = { Float32: 'Complex64', Float64: 'Complex128' };

function fieldOf(item: Item, { type, shape }: Reading, offset: number, guess?: Guess): Field {
  return { item, type, shape, offset, bytes: widthOf(type) * countOf(shape), guess };
}

function flat(type: ElementType, bytes: number): Reading {
  const count = bytes / widthOf(type);
  return { type, shape: count === 1 && holdsNumbers(type) ? [] : [count] };
}

function confidenceOf([best, next]: readonly TypeGuess[]): Confidence {
  const margin = next ? next.cost - best.cost : Infinity;
  return best.type === 'Bytes' || margin < 3 ? 'low' : margin < 12 + best.cost / 100 ? 'medium' : 'high';
}

/** Fills in what a layout leaves open, record after record, learning from each. */
export class Guesser {
  readonly hints = new Hints();
  private readonly shapes = new Map<number, ShapeGuess>();
  private readonly types = new Map<number, ElementType>();
  private searches = 0;

  constructor(
    private readonly table: RecordTable,
    private readonly isLittleEndian: boolean,
    private readonly task: Task,
  ) {}

  complete(write: PlacedWrite): void {
    const { table } = this;
    const open = write.fields.indexOf(undefined);
    if (open >= 0) {
      this.task.report('Guessing types and shapes', write.records.items[open] / table.count);
      const length = table.lengthOf(write.records.items[open]);
      const { name, type, shape, order, components } = write.items[0] ?? {};
      const item = write.hasMisfit
        ? write.items.length === 1
          ? { name }
          : {}
        : { name, type, shape, order, components };
      const picks = [0.5, 0.99, 0.25, 0.7, 0.87, 0.13, 0.37, 0].map(
        (share) => write.records.items[Math.floor(share * write.records.length)],
      );
      const records = [...new Set([...picks, write.records.items[open]])].filter((r) => table.lengthOf(r) === length);
      const guessed = new Map([[length, this.guess(item, records, length)]]);
      for (let i = open; i < write.fields.length; i++) {
        if (write.fields[i]) continue;
        const bytes = table.lengthOf(write.records.items[i]);
        if (!guessed.has(bytes)) guessed.set(bytes, this.alike(guessed.get(length)!, item, bytes));
        write.fields[i] = guessed.get(bytes);
      }
    }
    for (const field of write.fields[0] ?? []) this.learn(field, write.records.items[0]);
  }

  /** A later record of the same WRITE, with another length. */
  private alike([first]: readonly Field[], item: Item, bytes: number): Field[] {
    const type = first && bytes % widthOf(first.type) === 0 ? first.type : 'Bytes';
    return [fieldOf(item, { type, shape: [bytes / widthOf(type)] }, 0, first?.guess)];
  }

  private learn({ type, shape, offset, bytes, guess }: Field, record: number): void {
    if (shape.length > 1 && guess?.confidence !== 'low')
      this.hints.add({ sizes: shape, origin: `the shape of record ${record + 1}` });
    if (!isInteger(type) || countOf(shape) > MOST_HINT_VALUES) return;
    const view = dataViewOf(readBytes(this.table.contentOf(record, offset, bytes)));
    const values = Array.from({ length: Math.floor(view.byteLength / widthOf(type)) }, (_, i) =>
      NUMBER_READERS[type as NumericType](view, i * widthOf(type), this.isLittleEndian),
    );
    this.hints.addIntegers(values, record);
  }

  private guess(item: Item, records: readonly number[], length: number): Field[] {
    if (length === 0) return [];
    // Late steps say more than the first, which is often uniform.
    const sources = records.map((record) => this.table.contentOf(record)).sort((a, b) => b.size - a.size);
    const samples = sources.flatMap((source) => sampleBytes(source, Math.ceil(32 / sources.length)));
    const ranked = guessType(samples, length, [this.isLittleEndian]);
    const stated = item.shape?.every((size) => typeof size === 'number') ? (item.shape as number[]) : undefined;
    if (!item.type && !item.shape && !isBlank(samples) && length <= LONGEST_MIXED_RECORD) {
      const mixed = this.mixed(item, sources, length, ranked[0].type);
      if (mixed) return mixed;
    }
    const type = item.type ?? this.typeFor(ranked, length, stated, isBlank(samples));
    const typeConfidence = item.type ? 'high' : isBlank(samples) ? 'low' : confidenceOf(ranked);
    if (!isBlank(samples)) this.types.set(length, type);
    const rivals =
      typeConfidence === 'high' ? [] : ranked.filter((other) => other.type !== type && widthOf(other.type) >= 4);
    const otherTypes = rivals.slice(0, 1).map((other) => flat(other.type, length));
    if (!holdsNumbers(type) || stated || length <= 8 * widthOf(type)) {
      const reason = type === 'Bytes' ? 'the bytes fit no type' : 'the bytes read best as this type';
      const reading = stated ? { type, shape: stated } : flat(type, length);
      return [fieldOf(item, reading, 0, { confidence: typeConfidence, reason, runnersUp: stated ? [] : otherTypes })];
    }
    const { shape, others, confidence, reason } = this.shapeFor(sources[0], type, length);
    const readings = [shape, ...others].flatMap((sizes) => this.readingsOf(item, type, sizes));
    const [reading, ...rest] = [...new Map(readings.map((one) => [JSON.stringify(one), one])).values()];
    const guess = {
      confidence: CONFIDENCES[Math.min(CONFIDENCES.indexOf(confidence), CONFIDENCES.indexOf(typeConfidence))],
      reason: isBlank(samples) ? 'its values are zero wherever they were sampled' : reason,
      runnersUp: [...rest.slice(0, MOST_RUNNERS_UP - otherTypes.length), ...otherTypes],
    };
    return [fieldOf(item, reading, 0, guess)];
  }

  /** Pairs of reals are complex numbers more often than they are two components. */
  private readingsOf(item: Item, type: ElementType, sizes: readonly number[]): Reading[] {
    const arranged = (shape: readonly number[]): number[] => (item.order === 'C' ? [...shape].reverse() : [...shape]);
    const pairs = sizes[0] === 2 && sizes.length > 1 ? arranged(sizes.slice(1)) : undefined;
    if (isComplex(type)) return [{ type, shape: pairs ?? [countOf(sizes) / 2] }];
    const isSize = this.hints.has(sizes.slice(0, 3)) || this.hints.has(sizes.slice(0, 2));
    const complex = pairs && !item.type && !isSize && COMPLEX[type];
    return [...(complex ? [{ type: complex, shape: pairs }] : []), { type, shape: arranged(sizes) }];
  }

  private typeFor(
    ranked: readonly TypeGuess[],
    length: number,
    shape: number[] | undefined,
    isZero: boolean,
  ): ElementType {
    if (shape) {
      const width = length / countOf(shape);
      if (width === 16 || (width === 8 && ranked[0].type === 'Float32'))
        return width === 16 ? 'Complex128' : 'Complex64';
      return ranked.find(({ type }) => widthOf(type) === width)?.type ?? (width === 1 ? 'UInt8' : 'Int16');
    }
    if (!isZero) return ranked[0].type;
    const hinted = (['Float64', 'Float32'] as const).find((type) =>
      this.hints.shapesFor(length / widthOf(type)).some(({ sizes }) => this.hints.has(sizes)),
    );
    return this.types.get(length) ?? hinted ?? (length % 4 > 0 ? 'Bytes' : length % 8 > 0 ? 'Float32' : 'Float64');
  }

  private shapeFor(source: ByteSource, type: ElementType, length: number): ShapeGuess {
    const count = (length / widthOf(type)) * valuesPerElement(type);
    const known = this.shapes.get(count);
    const hints = this.hints.shapesFor(count);
    // Three sizes that fit win in any case, so the values need only show their order.
    const likely = hints.filter(({ sizes }) => sizes.length > 2).flatMap(({ sizes }) => sizes);
    const seen: ShapeGuess =
      known?.confidence === 'high' || (count > 512 && ++this.searches > MOST_SEARCHES)
        ? (known ?? {
            shape: [count],
            confidence: 'low',
            reason: 'the file has too many arrays to study each',
            others: [],
          })
        : shapeFromValues(
            samplerOf(
              source,
              valueTypeOf(type) as NumericType,
              this.isLittleEndian,
              likely.length > 0 ? likely : undefined,
            ),
            count,
          );
    this.shapes.set(count, seen);
    return withHints(seen, hints);
  }

  private mixed(item: Item, sources: readonly ByteSource[], length: number, rival: ElementType): Field[] | undefined {
    const rows = sources.filter(({ size }) => size === length).map((source) => readBytes(source));
    if (rows.length === 0) return undefined;
    const { mix, cost } = guessMix(rows, this.isLittleEndian);
    const single = rows.reduce((sum, row) => sum + guessType([row], length, [this.isLittleEndian])[0].cost, 0);
    if (mix.length < 2 || cost >= single / rows.length - 2) return undefined;
    let offset = 0;
    return mix.map(({ type, count }) => {
      const guess: Guess = {
        confidence: 'medium',
        reason: 'the bytes read best as a mix of types',
        runnersUp: [flat(rival, length)],
      };
      const field = fieldOf({ name: item.name }, flat(type, count * widthOf(type)), offset, guess);
      offset += field.bytes;
      return field;
    });
  }
}
