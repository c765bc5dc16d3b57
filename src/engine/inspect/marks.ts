// What is drawn over the picture to show an item, or a group of cells.
import { CellType } from '../../data/cells/cell-types';
import { arrayNamed, loadedArray, withoutArrays } from '../../data/data-array';
import { cellCount, pointCount, type Dataset, type Mesh } from '../../data/dataset';
import { exactText } from '../../data/exact-text';
import { GHOST_ARRAY, HIDDEN_CELL, hiddenCells } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { subtract } from '../../data/vector';
import { formatNumber } from '../../data/wording';
import { attributesOn } from '../../filters/shared/named-arrays';
import { surfaceRefinement } from '../../filters/shared/preview';
import { extractSurface } from '../../filters/surface/surface';
import type { CellGroup, GroupMark, Item, ItemMark, Outline } from '../../inspect-protocol';
import type { Field, Frame } from '../../protocol';
import { withCellArrays } from '../drawing/added-arrays';
import { Scene } from '../drawing/scene';
import type { Node } from '../pipeline/step-cache';
import { cellsOfRow, faultyCells } from './groups';
import { blockOf, countOn, tupleAt } from './inspected';
import { allPlaces, cellAlone, cellThrough, meanOf, placesOf, pointIdsOf } from './one-cell';

const MOST_DOTS = 20_000;

async function outlineOf(meshes: readonly Mesh[], frame: Frame, hasEdges: boolean, task: Task): Promise<Outline> {
  const blocks = meshes.map((dataset) => ({ name: '', dataset }));
  const scene = new Scene(blocks, [], [], false).coarse;
  return { geometry: await scene.geometry(frame, task), edges: hasEdges ? await scene.edges(task) : undefined };
}

async function valueText(dataset: Dataset, { on, id }: Item, field: Field, task: Task): Promise<string | undefined> {
  const array = field.on === on && arrayNamed(attributesOn(dataset, on), field.name);
  if (!array) return undefined;
  const [{ components, type }, tuple] = [array, [...(await tupleAt(array, id, task))]];
  const component = components === 1 ? 0 : field.component;
  if (component === 'magnitude')
    return formatNumber(tuple.reduce<number>((sum, part) => Math.hypot(sum, Number(part)), 0));
  return component < tuple.length ? exactText(tuple[component], type === 'Float32') : undefined;
}

/** A ghost or blanked cell can be asked for by its id, and is then shown too. */
function unhidden(mesh: Mesh): Mesh {
  const [pointData, cellData] = [mesh.pointData, mesh.cellData].map((data) => withoutArrays(data, [GHOST_ARRAY]));
  return { ...mesh, pointData, cellData };
}

export async function itemMark(
  scene: Scene,
  item: Item,
  field: Field | undefined,
  frame: Frame,
  task: Task,
): Promise<ItemMark> {
  const { on, block, id } = item;
  const dataset = block < scene.blocks.length ? blockOf(scene, block) : undefined;
  if (!dataset || id >= countOn(dataset, on)) return { kind: 'itemMark', item };
  const value = field && (await valueText(dataset, item, field, task));
  if (on === 'point') return { kind: 'itemMark', item, value, centre: meanOf(placesOf(dataset, [id])) };
  const alone = unhidden(cellAlone(dataset, id, task));
  const places = allPlaces(alone);
  const centre = meanOf(places);
  if (!centre) return { kind: 'itemMark', item, value };
  const radius = places.reduce((most, place) => Math.max(most, Math.hypot(...subtract(place, centre)) || 0), 0);
  return { kind: 'itemMark', item, value, centre, radius, outline: await outlineOf([alone], frame, true, task) };
}

/** Hiding the other cells costs far less than copying these out of a grid. */
async function surfaceOfSome(input: Dataset, isKept: Uint8Array, task: Task): Promise<Mesh> {
  const dataset = withPoints(input, task);
  const hidden = await hiddenCells(dataset, task);
  const flags = isKept.map((kept, cell) => (kept && !hidden?.[cell] ? 0 : HIDDEN_CELL));
  const bare = { ...dataset, cellData: withoutArrays(dataset.cellData, [GHOST_ARRAY]) };
  const masked = withCellArrays(bare, [loadedArray(GHOST_ARRAY, 'UInt8', 1, flags)]);
  return extractSurface(masked, await surfaceRefinement(dataset, task), task);
}

/** A faulty cell may be tiny or have no shape, so each also gets a dot. */
async function faultMeshes(dataset: Dataset, cells: Int32Array, task: Task): Promise<Mesh[]> {
  if (cells.length === 0) return [];
  const mask = new Uint8Array(cellCount(dataset));
  for (const cell of cells) mask[cell] = 1;
  const centres = Array.from(cells.subarray(0, MOST_DOTS), (cell) => {
    const ids = pointIdsOf(dataset, cell).filter((id) => id >= 0 && id < pointCount(dataset));
    return meanOf(placesOf(dataset, ids));
  }).filter((centre) => centre !== undefined);
  return [await surfaceOfSome(dataset, mask, task), cellThrough(centres, CellType.PolyVertex)];
}

export async function groupMark(
  { scene, outcome }: Node,
  group: CellGroup,
  frame: Frame,
  task: Task,
): Promise<GroupMark> {
  const meshes: Mesh[] = [];
  for (const { dataset, drawn } of scene.shown.map(({ drawable }) => drawable)) {
    if ('fault' in group) meshes.push(...(await faultMeshes(dataset, faultyCells(dataset, group.fault, task), task)));
    else {
      const mask = await cellsOfRow(outcome.tables?.[group.table], group.row, drawn, task);
      if (mask.includes(1)) meshes.push(await surfaceOfSome(drawn, mask, task));
    }
  }
  return { kind: 'groupMark', outline: await outlineOf(meshes, frame, 'fault' in group, task) };
}
