import { CellReader } from './cells/cell-reader';
import { arrayNamed, type Attributes } from './data-array';
import { cellCount, type Dataset } from './dataset';
import type { Task } from './task';
import { toNumbers, type Numbers } from './value-types';

export const GHOST_ARRAY = 'vtkGhostType';

export const DUPLICATE_CELL = 1;
export const REFINED_CELL = 8;
export const HIDDEN_CELL = 32;
export const HIDDEN_POINT = 2;

export async function ghostFlags(attributes: Attributes, task: Task): Promise<Numbers | undefined> {
  const array = arrayNamed(attributes, GHOST_ARRAY);
  const values = array?.components === 1 ? await array.load(task) : undefined;
  return values && !Array.isArray(values) ? toNumbers(values) : undefined;
}

function flagged(flags: Numbers | undefined, bits: number): Uint8Array | undefined {
  if (!flags) return undefined;
  const mask = new Uint8Array(flags.length);
  for (let i = 0; i < mask.length; i++) mask[i] = flags[i] & bits ? 1 : 0;
  return mask.includes(1) ? mask : undefined;
}

/** 1 for each blanked point; nothing if there are none. */
export async function hiddenPoints(dataset: Dataset, task: Task): Promise<Uint8Array | undefined> {
  return flagged(await ghostFlags(dataset.pointData, task), HIDDEN_POINT);
}

/** 1 for each cell that is a ghost, is blanked or has a blanked point; nothing if there are none. */
export async function hiddenCells(dataset: Dataset, task: Task): Promise<Uint8Array | undefined> {
  const byFlag = flagged(await ghostFlags(dataset.cellData, task), DUPLICATE_CELL | REFINED_CELL | HIDDEN_CELL);
  const points = await hiddenPoints(dataset, task);
  if (!points) return byFlag;
  const hidden = byFlag ?? new Uint8Array(cellCount(dataset));
  const reader = new CellReader(dataset);
  for (let cell = 0; cell < hidden.length; cell++) {
    reader.moveTo(cell);
    for (let i = 0; i < reader.size; i++) hidden[cell] |= points[reader.point(i)];
  }
  return hidden;
}
