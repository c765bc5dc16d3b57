import type { Task } from '../../data/task';
import { bytesPerValue, isNumericType, isRealType, type NumericType, type ValueType } from '../../data/value-types';
import { formatCount, plural, quoted } from '../../data/wording';
import type { StoredArray } from '../../formats/stored-array';
import { error, groupBy, likewise, type Finding, type Repair } from '../check';
import type { Dialect, Section } from '../dialect';
import type { Code } from '../problem';
import { countAs, holdsTuples, otherTypesOf } from './evidence';

/** An array with the tuples that it should hold, and those of the section that it is not in. */
export interface Sized<A extends StoredArray> {
  readonly array: A;
  readonly tuples: number;
  readonly otherTuples?: number;
}

interface Explanation<A> {
  readonly code: Code;
  /** Completes "<the array's name> ...". */
  readonly cause: string;
  readonly remedy: string;
  /** Completes "It may also be that ...". */
  readonly alternative: string;
  /** The bytes themselves show it, so no other is worth a mention. */
  readonly isCertain?: boolean;
  readonly type?: NumericType;
  readonly title?: string;
  readonly edits?: (arrays: readonly A[]) => Repair['edits'] | Promise<Repair['edits']>;
}

const USUAL_COMPONENTS = [1, 2, 3, 4, 6, 9];
const MOST_COMPONENTS = 1024;

/** Weighs the causes that could give one array its size. */
class Reasoner<A extends StoredArray> {
  private readonly array: A;
  private readonly needed: number;

  constructor(
    private readonly sized: Sized<A>,
    private readonly held: number,
    private readonly dialect: Dialect<A>,
    private readonly task: Task,
    /** The type that other arrays with the same declared one surely have. */
    private readonly usualType: NumericType | undefined,
  ) {
    this.array = sized.array;
    this.needed = sized.tuples * sized.array.components;
  }

  /** Those that fit, the likeliest first. The last resort is the plain mismatch. */
  async explanations(): Promise<Explanation<A>[]> {
    const fitting = [await this.byType(true), this.bySection(), this.byMissingZ(), this.byComponents()].filter(
      (found) => found !== undefined,
    );
    return fitting.length > 0 ? fitting : [(await this.byType(false)) ?? this.bySection(3) ?? this.plainMismatch()];
  }

  private get owners(): string {
    const { role } = this.array;
    const noun = role === 'cell' || role === 'topology' ? 'cell' : role === 'field' ? 'tuple' : 'point';
    if (role === 'topology' && this.array.tuples === undefined) return 'the cells';
    return plural(this.sized.tuples, noun) + (role === 'coordinates' ? ' along its axis' : '');
  }

  /** With `isAlone` false, the section or the components may be wrong as well; the next look finds that. */
  private async byType(isAlone: boolean): Promise<Explanation<A> | undefined> {
    const { array, dialect, sized } = this;
    const usual = this.usualType && isAlone ? [{ type: this.usualType, isCertain: false }] : [];
    for (const { type, isCertain } of [...(await otherTypesOf(array, this.task)), ...usual]) {
      const count = await countAs(array, type, this.task);
      const isClose =
        count === (sized.otherTuples ?? NaN) * array.components || USUAL_COMPONENTS.includes(count / sized.tuples);
      // Large integers can be cut into bytes in any number, so with a second fault only the usual widths count.
      const isUsual = bytesPerValue(type) >= 4;
      if (isAlone ? count !== this.needed : !(isCertain && isClose && isUsual)) continue;
      const [declared, real] = [dialect.typeName(array.type!), dialect.typeName(type)];
      return {
        code: 'value-type',
        cause: `is declared ${declared}, but its ${plural(array.payload.bytes!, 'byte')} are ${plural(count, 'value')} of ${plural(bytesPerValue(type), 'byte')} each`,
        remedy: `Declare it ${real}`,
        alternative: `its type is ${real}`,
        isCertain,
        type,
        title: `Declare it ${real}`,
        edits: (arrays) => arrays.flatMap((each) => dialect.setType(each, type)),
      };
    }
    return undefined;
  }

  private bySection(components = this.array.components): Explanation<A> | undefined {
    const { array, dialect, held } = this;
    const { otherTuples } = this.sized;
    if (!otherTuples || held !== otherTuples * components || (components !== array.components && array.components > 1))
      return undefined;
    const [here, there]: Section[] = array.role === 'point' ? ['point', 'cell'] : ['cell', 'point'];
    return {
      code: 'wrong-section',
      cause: `holds ${plural(held, 'value')}, ${components > 1 ? components : 'one'} for each ${there}, but it is in ${dialect.sectionName(here)}, which needs ${formatCount(this.sized.tuples * components)}`,
      remedy: `Move it to ${dialect.sectionName(there)}`,
      alternative: `it belongs in ${dialect.sectionName(there)}`,
      title: `Move it to ${dialect.sectionName(there)}`,
      edits: (arrays) => dialect.move(arrays, there),
    };
  }

  private byMissingZ(): Explanation<A> | undefined {
    const { array, dialect, held } = this;
    const needsThree = array.role === 'points' || (array.components === 3 && !dialect.setComponents(array, 2));
    if (!needsThree || held !== 2 * this.sized.tuples) return undefined;
    const addZ = (value: number, index: number): number | number[] => (index % 2 ? [value, 0] : value);
    const declare = (each: A): Repair['edits'] => (each.components === 3 ? [] : dialect.setComponents(each, 3)!.edits);
    return {
      code: 'components',
      cause: `holds only x and y: ${plural(held, 'value')} for ${this.owners}`,
      remedy: 'VTK needs three components here, even in 2D. Write z = 0 for each',
      alternative: 'it lacks z',
      title: 'Add z = 0',
      edits: async (arrays) => [
        ...arrays.flatMap(declare),
        ...(await dialect.rewrite(new Map(arrays.map((each) => [each, addZ])), this.task)),
      ],
    };
  }

  private byComponents(): Explanation<A> | undefined {
    const { array, dialect, held } = this;
    const components = held / this.sized.tuples;
    const only = { points: 3, coordinates: 1, topology: 1 }[array.role as string];
    if (
      !Number.isInteger(components) ||
      components < 1 ||
      components > MOST_COMPONENTS ||
      components !== (only ?? components)
    )
      return undefined;
    const change = dialect.setComponents(array, components);
    if (!change) return undefined;
    return {
      code: 'components',
      cause: `holds ${plural(held, 'value')}, ${this.sized.tuples > 1 ? `${formatCount(components)} for each of` : 'all for'} ${this.owners}, but is declared with ${plural(array.components, 'component')}`,
      remedy: change.remedy,
      alternative: `it has ${plural(components, 'component')}`,
      title: change.remedy,
      edits: (arrays) => arrays.flatMap((each) => dialect.setComponents(each, components)?.edits ?? []),
    };
  }

  private plainMismatch(): Explanation<A> {
    const { array, held, needed } = this;
    const { bytes } = array.payload;
    const inBytes = !Number.isInteger(held) && bytes !== undefined && isNumericType(array.type!);
    const [has, wants, unit] = inBytes ? [bytes, needed * bytesPerValue(array.type!), 'byte'] : [held, needed, 'value'];
    const each = array.components > 1 ? ` with ${array.components} components` : '';
    const verb = this.sized.tuples === 1 && array.tuples !== undefined ? 'needs' : 'need';
    return {
      code: 'array-length',
      cause: `holds ${plural(has, unit)}, but ${this.owners}${each} ${verb} ${formatCount(wants)}: ${formatCount(Math.abs(has - wants))} too ${has < wants ? 'few' : 'many'}`,
      remedy: 'Check the bounds of the loop or the array section that writes it',
      alternative: '',
    };
  }
}

/** Names the cause of each array whose size contradicts its declaration. Arrays with one cause give one finding. */
export async function checkArraySizes<A extends StoredArray>(
  all: readonly Sized<A>[],
  dialect: Dialect<A>,
  task: Task,
): Promise<Finding[]> {
  const misfits: Sized<A>[] = [];
  for (const sized of all) {
    const { array } = sized;
    const isFlatPoints = array.role === 'points' && array.components !== 3 && sized.tuples > 0;
    if (array.type && (isFlatPoints || !(await holdsTuples(array, sized.tuples, task)))) misfits.push(sized);
  }
  const trueTypes = new Map<ValueType | undefined, NumericType>();
  const explain = async (sized: Sized<A>): Promise<Explanation<A>[]> => {
    const { payload, type } = sized.array;
    const usualType = payload.encoding === 'ascii' ? undefined : trueTypes.get(type);
    return new Reasoner(sized, await payload.count(task), dialect, task, usualType).explanations();
  };
  for (const sized of misfits) {
    const [{ type, isCertain }] = await explain(sized);
    if (type && isCertain && isRealType(type)) trueTypes.set(sized.array.type, type);
  }
  const wrong: { array: A; explanations: Explanation<A>[] }[] = [];
  for (const sized of misfits) wrong.push({ array: sized.array, explanations: await explain(sized) });
  const findings: Finding[] = [];
  for (const group of groupBy(wrong, ({ array, explanations: [best] }) => best.title ?? array.name)) {
    const arrays = group.map(({ array }) => array);
    const [{ code, cause, remedy, title, edits }, second] = group[0].explanations;
    const isCertain = group.some(({ explanations: [best] }) => best.isCertain);
    const doubt = second && !isCertain ? ` It may also be that ${second.alternative}.` : '';
    const repair = title && edits ? { title, edits: await edits(arrays) } : undefined;
    const related = arrays.slice(1).map(({ declaration }) => declaration);
    const message = `${quoted(arrays[0].name)} ${cause}. ${remedy}.${doubt}${likewise(arrays)}`;
    findings.push(error(code, arrays[0].declaration, message, { repair, related, blames: arrays }));
  }
  return findings;
}
