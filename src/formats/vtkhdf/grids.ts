import type { Attributes } from '../../data/data-array';
import { IDENTITY_DIRECTION, type Grid } from '../../data/dataset';
import { AXES, cellDimensions, extentOfDimensions, pointDimensions, product, type Extent } from '../../data/extent';
import type { Reals } from '../../data/value-types';
import type { Vector } from '../../data/vector';
import { countOf } from '../arrays/element-types';
import { rowsOf } from '../hdf5/slabs';
import { numbersOf, type Group, type Hdf5Dataset } from '../hdf5/tree';
import { attributesOf, fieldArrays, placeArrays, wrongSection, type Placed, type Section } from './arrays';
import { HdfFault, named, shapeText } from './fault';
import type { Plan } from './plan';
import type { Step } from './step';
import { required } from './store';

/** An attribute that is `length` finite numbers. One that is absent is `fallback`, if there is one. */
export function numbersIn(group: Group, name: string, length: number, fallback?: readonly number[]): readonly number[] {
  const numbers = group.attributes.has(name) ? numbersOf(group, name) : fallback;
  if (numbers?.length === length && numbers.every(Number.isFinite)) return numbers;
  const [code, verb] = group.attributes.has(name)
    ? (['extent', 'must be'] as const)
    : (['missing-line', 'is missing. Give it'] as const);
  throw new HdfFault(code, group, `The attribute "${name}" of ${named(group)} ${verb} ${length} numbers.`);
}

function extentOf(group: Group): Extent {
  const extent =
    !group.attributes.has('WholeExtent') && group.attributes.has('Dimensions')
      ? extentOfDimensions(numbersIn(group, 'Dimensions', 3) as Vector)
      : (numbersIn(group, 'WholeExtent', 6) as Extent);
  if (extent.every((end) => (end | 0) === end)) return extent;
  throw new HdfFault(
    'extent',
    group,
    `The extent of ${named(group)} is ${extent.join(' ')}, but must be whole numbers.`,
  );
}

/** The shapes that an array on a grid may have. Writers differ in which flat axes they leave out. */
function shapesFor(size: Vector, points: Vector): number[][] {
  const full = size.toReversed();
  const isFlat = points.map((length) => length === 1).reverse();
  return [
    full,
    full.slice(Math.min(2, isFlat.includes(false) ? isFlat.indexOf(false) : 2)),
    full.filter((_, axis) => !isFlat[axis]),
  ];
}

function fitting(
  shape: readonly number[],
  shapes: number[][],
  fits: (held: number, needed: number) => boolean,
): number[] | undefined {
  return shapes.find(
    (axes) => [0, 1].includes(shape.length - axes.length) && axes.every((needed, i) => fits(shape[i], needed)),
  );
}

const isEqual = (held: number, needed: number): boolean => held === needed;

/** With steps, time is the first axis. */
async function placeOnGrid(
  step: Step,
  section: Section,
  dataset: Hdf5Dataset,
  extent: Extent,
  own?: number,
): Promise<Placed> {
  const points = pointDimensions(extent);
  const [size, otherSize] =
    section === 'PointData' ? [points, cellDimensions(extent)] : [cellDimensions(extent), points];
  const shapes = shapesFor(size, points);
  const isStatic = !fitting(dataset.shape.slice(1), shapes, isEqual) && fitting(dataset.shape, shapes, isEqual);
  const lead = step.offsets && !isStatic ? 1 : 0;
  const shape = dataset.shape.slice(lead);
  const exact = fitting(shape, shapes, isEqual);
  const axes = exact ?? fitting(shape, shapes.slice(0, 2), (held, needed) => held >= needed);
  if (!exact) {
    const holds = `${shapeText(shape)}${lead ? ' for each step' : ''}`;
    const isReversed = fitting(shape, [size], isEqual);
    const remedy = isReversed ? 'Put z first and x last.' : axes ? 'The rest is ignored.' : 'Components come last.';
    const message = `${named(dataset)} has the shape ${holds}, but the extent ${extent.join(' ')} needs ${shapeText(shapes[0])}. ${remedy}`;
    const fault = fitting(shape, shapesFor(otherSize, points), isEqual)
      ? wrongSection(dataset, section, holds, axes !== undefined)
      : new HdfFault('extent', dataset, message, axes !== undefined);
    if (!axes) throw fault;
    step.reading.faults.push(fault);
  }
  const count = [...axes!, ...shape.slice(axes!.length)];
  const start = count.map(() => 0);
  const components = countOf(shape.slice(axes!.length));
  if (!lead) return { box: count.length > 0 ? { start, count } : rowsOf(dataset), components };
  const row = own ?? (await step.arrayEntry(`${section}Offsets`, dataset.name)) ?? step.index;
  step.rows(dataset, row, 1, 'its first axis is time');
  return { box: { start: [row, ...start], count: [1, ...count] }, components };
}

async function gridAttributes(step: Step, section: Section, extent: Extent): Promise<Attributes> {
  return attributesOf(
    step,
    section,
    await placeArrays(step, section, (dataset) => placeOnGrid(step, section, dataset, extent)),
  );
}

/** The coordinates along each axis of a rectilinear grid or a grid of trees. */
export async function planCoordinates(step: Step, points: Vector): Promise<() => Promise<[Reals, Reals, Reals]>> {
  const { store, task } = step.reading;
  const reads: (() => Promise<Reals>)[] = [];
  for (const axis of AXES) {
    const dataset = required(step.group, `${'XYZ'[axis]}Coordinates`);
    const first = (await step.entry(`${dataset.name}Offsets`)) ?? 0;
    const isRowForEachStep = dataset.shape.length === 2 && dataset.shape[1] === points[axis] && points[axis] > 1;
    const box = step.rows(dataset, first, isRowForEachStep ? 1 : points[axis], 'one for each point along its axis');
    if (countOf(box.count) !== points[axis]) {
      throw new HdfFault(
        'components',
        dataset,
        `${named(dataset)} has the shape ${shapeText(dataset.shape)}, but must be one flat list.`,
      );
    }
    reads.push(() => store.reals(dataset, box, task));
  }
  return async () => [await reads[0](), await reads[1](), await reads[2]()];
}

async function planPoints(step: Step, extent: Extent): Promise<() => Promise<Reals>> {
  const dataset = required(step.group, 'Points');
  const [first, count] = [await step.entry('PointOffsets'), product(pointDimensions(extent))];
  const { box, components } =
    dataset.shape.length === 2
      ? { box: step.rows(dataset, first ?? 0, count, 'one for each point'), components: dataset.shape[1] }
      : await placeOnGrid(step, 'PointData', dataset, extent, first);
  if (components === 3) return () => step.reading.store.reals(dataset, box, step.reading.task);
  const message = `${named(dataset)} has the shape ${shapeText(dataset.shape)}, but its last axis must be x, y and z.`;
  throw new HdfFault('components', dataset, message);
}

export async function planGrid(step: Step, kind: Grid['kind']): Promise<Plan> {
  const { group } = step;
  const extent = extentOf(group);
  const common = {
    extent,
    pointData: await gridAttributes(step, 'PointData', extent),
    cellData: await gridAttributes(step, 'CellData', extent),
    fieldData: await fieldArrays(step),
  };
  if (kind === 'rectilinear') {
    const coordinates = await planCoordinates(step, pointDimensions(extent));
    return async () => [{ name: '', dataset: { kind, coordinates: await coordinates(), ...common } }];
  }
  if (kind === 'structured') {
    const points = await planPoints(step, extent);
    return async () => [{ name: '', dataset: { kind, points: await points(), ...common } }];
  }
  const origin = numbersIn(group, 'Origin', 3, [0, 0, 0]) as Vector;
  const spacing = numbersIn(group, 'Spacing', 3, [1, 1, 1]) as Vector;
  const direction = numbersIn(group, 'Direction', 9, IDENTITY_DIRECTION);
  return () => Promise.resolve([{ name: '', dataset: { kind, origin, spacing, direction, ...common } }]);
}
