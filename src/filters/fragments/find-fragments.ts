import { loadedArray, type DataArray } from '../../data/data-array';
import { cellCount, type Block } from '../../data/dataset';
import { MissingArray, ParameterError } from '../../data/errors';
import type { Task } from '../../data/task';
import { plural } from '../../data/wording';
import { requireArray } from '../shared/named-arrays';
import { joinCells } from './connect';
import type { Cutter } from './cutters';
import { RESAMPLE_ADVICE, type BoxGrid, type Frame } from './frame';
import { materialIn, type Rule } from './material';
import { measure, type Wishes } from './measures';
import { boxMesh, skinMesh } from './meshes';
import { numberFragments } from './number-fragments';
import { boxColumns, depthColumns, orientedBoxes } from './shape-columns';
import { skinOf } from './skin';
import { Tiling } from './tiling';

/** What to find of one material. */
export interface Search extends Omit<Rule, 'cutter'>, Wishes {
  readonly material: number;
  readonly firstId: number;
  readonly boxes: boolean;
  cutterIn(frame: Frame): Cutter | undefined;
}

export interface Finds {
  readonly blocks: Block[];
  readonly columns: DataArray[];
  readonly notes: string[];
}

const KIND_NAMES = { structured: 'a curved grid', unstructured: 'an unstructured grid', poly: 'poly data' };

/** The grids that have the array. */
function gridsWith(name: string, input: readonly Block[], notes: string[]): BoxGrid[] {
  const filled = input.map(({ dataset }) => dataset).filter((dataset) => cellCount(dataset) > 0);
  const lacks: MissingArray[] = [];
  const grids = filled.flatMap((dataset) => {
    const { kind } = dataset;
    const isGrid = kind === 'image' || kind === 'rectilinear' || kind === 'tree';
    const hasName = [dataset.cellData, dataset.pointData].some(({ arrays }) =>
      arrays.some((each) => each.name === name),
    );
    if (!isGrid && hasName) {
      const cause = `This needs an image, a rectilinear grid, AMR or a hyper tree grid, not ${KIND_NAMES[kind]}.`;
      throw new ParameterError(`${cause} ${RESAMPLE_ADVICE}`, 'fraction');
    }
    try {
      requireArray(dataset, name, 'fraction', { on: 'cell', components: [1] });
    } catch (error) {
      if (!(error instanceof MissingArray) || lacks.push(error) === filled.length) throw error;
      return [];
    }
    return [dataset as BoxGrid];
  });
  if (lacks.length > 0) notes.push(`It skips ${plural(lacks.length, 'block')} of ${input.length}. ${lacks[0].message}`);
  return grids;
}

/** Some block must have cells. */
export async function findFragments(input: readonly Block[], search: Search, task: Task): Promise<Finds> {
  const { name, threshold, invert } = search;
  const notes: string[] = [];
  const tiling = new Tiling(gridsWith(name, input, notes), task);
  const cutter = search.cutterIn(tiling.frame);
  const material = await materialIn(tiling, { name, threshold, invert, cutter }, task);
  const seams = joinCells(material, task);
  const count = numberFragments(material, task);
  const measures = await measure(material, count, search, task);
  const skin = skinOf(material, seams, task);
  const boxes = orientedBoxes(skin, count, tiling.frame);
  const ids = Int32Array.from({ length: count }, (_, i) => search.firstId + i);
  const columns = [
    loadedArray('id', 'Int32', 1, ids),
    loadedArray('material', 'Int32', 1, new Int32Array(count).fill(search.material)),
    ...measures,
    ...(cutter ? depthColumns(skin, count, cutter) : []),
    ...boxColumns(boxes, count),
  ];
  const blocks = [{ name, dataset: skinMesh(skin, columns, tiling) }];
  if (search.boxes) blocks.push({ name: `${name} boxes`, dataset: boxMesh(await boxes(task), columns, skin.size) });
  return { blocks, columns, notes: [...notes, ...material.notes] };
}
