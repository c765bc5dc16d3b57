import { arrayNamed, loadedArray, type DataArray } from '../../data/data-array';
import { ParameterError } from '../../data/errors';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { quoted } from '../../data/wording';
import { loadNumbers, requireArray } from '../shared/named-arrays';
import { moveToWorld, unitVolume } from './frame';
import { inFrameOrder, type Material } from './material';
import { middleOf, volumeOf } from './part';

/** The cell arrays to measure by. */
export interface Wishes {
  readonly mass?: string;
  readonly density?: string;
  readonly volumeWeighted?: readonly string[];
  readonly massWeighted?: readonly string[];
  readonly sums?: readonly string[];
}

/** A number for each cell of all parts; with none, 1. */
type Weights = Float64Array | undefined;

interface Field {
  readonly components: number;
  readonly componentNames?: DataArray['componentNames'];
  /** By part. A part that lacks the array has NaN. */
  readonly values: readonly Numbers[];
}

async function fieldOf({ tiling }: Material, name: string, parameter: string, task: Task): Promise<Field> {
  const { grid } = tiling.parts.find((part) => arrayNamed(part.grid.cellData, name)) ?? tiling.parts[0];
  const wanted = { on: 'cell', components: parameter === 'mass' || parameter === 'density' ? [1] : undefined } as const;
  const { components, componentNames } = requireArray(grid, name, parameter, wanted).array;
  const values: Numbers[] = [];
  for (const part of tiling.parts) {
    const array = arrayNamed(part.grid.cellData, name);
    if (array && (array.components !== components || array.type === 'String'))
      throw new ParameterError(`${quoted(name)} is not of one shape in all blocks.`, parameter);
    const own = array && inFrameOrder(await loadNumbers(array, task), components, part);
    values.push(own ?? new Float32Array(part.count * components).fill(NaN));
  }
  return { components, componentNames, values };
}

/** The volume of material in each of its cells. */
function cellVolumes({ tiling, labels, fractions, shares }: Material, task: Task): Float64Array {
  const volumes = new Float64Array(tiling.count);
  const box = new Float64Array(6);
  const unit = unitVolume(tiling.frame);
  tiling.parts.forEach((part, number) => {
    const { values, base, scale } = fractions[number];
    for (let i = 0, cell = part.first; i < part.count; i++, cell++) {
      if ((cell & REPORT_MASK) === 0) task.report('Measuring', cell / labels.length);
      if (labels[cell] < 0) continue;
      part.readBox(cell, box);
      volumes[cell] = (base + scale * values[i]) * (shares ? shares[cell] : 1) * unit * volumeOf(box);
    }
  });
  return volumes;
}

function weighted({ tiling, labels }: Material, field: Field, weights: Weights): Float64Array {
  const products = new Float64Array(tiling.count);
  tiling.parts.forEach(({ first, count }, number) => {
    const values = field.values[number];
    for (let i = 0, cell = first; i < count; i++, cell++)
      if (labels[cell] >= 0) products[cell] = values[i] * (weights ? weights[cell] : 1);
  });
  return products;
}

function totalsOf({ labels }: Material, count: number, weights: Weights): Float64Array {
  const totals = new Float64Array(count);
  for (let cell = 0; cell < labels.length; cell++)
    if (labels[cell] >= 0) totals[labels[cell]] += weights ? weights[cell] : 1;
  return totals;
}

function sumsOf({ tiling, labels }: Material, count: number, field: Field, weights: Weights): Float64Array {
  const { components } = field;
  const sums = new Float64Array(count * components);
  tiling.parts.forEach((part, number) => {
    const values = field.values[number];
    for (let i = 0, cell = part.first; i < part.count; i++, cell++) {
      if (labels[cell] < 0) continue;
      const weight = weights ? weights[cell] : 1;
      for (let c = 0; c < components; c++) sums[labels[cell] * components + c] += weight * values[i * components + c];
    }
  });
  return sums;
}

function divide(sums: Float64Array, totals: Float64Array): Float64Array {
  return sums.map((sum, i) => sum / totals[Math.floor(i / (sums.length / totals.length))]);
}

function centresOf({ tiling, labels }: Material, weights: Float64Array, totals: Float64Array): Float64Array {
  const moments = new Float64Array(3 * totals.length);
  const box = new Float64Array(6);
  for (const part of tiling.parts) {
    for (let cell = part.first, end = cell + part.count; cell < end; cell++) {
      if (labels[cell] < 0) continue;
      part.readBox(cell, box);
      for (let axis = 0; axis < 3; axis++) moments[3 * labels[cell] + axis] += weights[cell] * middleOf(box, axis);
    }
  }
  const centres = divide(moments, totals);
  moveToWorld(centres, tiling.frame);
  return centres;
}

/** The columns that are sums over each fragment's cells. */
export async function measure(material: Material, count: number, wishes: Wishes, task: Task): Promise<DataArray[]> {
  const volumes = cellVolumes(material, task);
  const volume = totalsOf(material, count, volumes);
  const weighBy = wishes.mass === undefined ? 'density' : 'mass';
  const weighing = wishes[weighBy] === undefined ? undefined : await fieldOf(material, wishes[weighBy], weighBy, task);
  const masses = weighing ? weighted(material, weighing, weighBy === 'mass' ? material.shares : volumes) : volumes;
  const mass = weighing ? totalsOf(material, count, masses) : volume;
  const columns = [
    loadedArray('volume', 'Float64', 1, volume),
    ...(weighing ? [loadedArray('mass', 'Float64', 1, mass)] : []),
    loadedArray('center', 'Float64', 3, centresOf(material, masses, mass)),
    loadedArray('cells', 'Int32', 1, Int32Array.from(totalsOf(material, count, undefined))),
  ];
  for (const [parameter, suffix, weights, totals] of [
    ['volumeWeighted', 'byVolume', volumes, volume],
    ['massWeighted', 'byMass', masses, mass],
    ['sums', 'sum', material.shares, undefined],
  ] as const) {
    for (const name of new Set(wishes[parameter])) {
      task.report('Measuring', 1);
      const field = await fieldOf(material, name, parameter, task);
      const sums = sumsOf(material, count, field, weights);
      const column = loadedArray(
        `${name}_${suffix}`,
        'Float64',
        field.components,
        totals ? divide(sums, totals) : sums,
      );
      columns.push({ ...column, componentNames: field.componentNames });
    }
  }
  return columns;
}
