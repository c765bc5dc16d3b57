import { POLY_GROUPS, polyGroupStarts } from '../../../data/cells/cell-types';
import { faceStream } from '../../../data/cells/face-streams';
import { loadedArray, type Attributes, type DataArray } from '../../../data/data-array';
import { isMesh, type Cells, type PointDataset } from '../../../data/dataset';
import { idList } from '../../../data/growable';
import type { Reals } from '../../../data/value-types';
import type { AttributeValues } from '../markup/tag-syntax';

export interface Section {
  readonly name: string;
  readonly attributes?: AttributeValues;
  readonly arrays: readonly DataArray[];
}

function realArray(name: string, components: number, values: Reals): DataArray {
  return loadedArray(name, values instanceof Float32Array ? 'Float32' : 'Float64', components, values);
}

function idArray(name: string, ids: Int32Array): DataArray {
  return loadedArray(name, 'Int32', 1, ids);
}

/** The layout from before version 2.3, which every VTK reads. Older ones take these ids as 64-bit only. */
function faceArrays(cells: Cells): DataArray[] {
  if (!cells.faces) return [];
  const [streams, ends] = [idList(), idList()];
  for (let cell = 0; cell < cells.types.length; cell++) {
    const stream = faceStream(cells, cell);
    for (const id of stream) streams.push(id);
    ends.push(stream.length > 0 ? streams.length : -1);
  }
  const wide = (name: string, ids: Int32Array): DataArray =>
    loadedArray(name, 'Int64', 1, BigInt64Array.from(ids, BigInt));
  return [wide('faces', streams.finish()), wide('faceoffsets', ends.finish())];
}

function cellList(name: string, { offsets, connectivity }: Cells, first: number, end: number): Section {
  const ends = offsets.subarray(first + 1, end + 1);
  const arrays = [
    idArray('connectivity', connectivity.subarray(offsets[first], offsets[end])),
    idArray('offsets', offsets[first] === 0 ? ends : ends.map((offset) => offset - offsets[first])),
  ];
  return { name, arrays };
}

function polySections(cells: Cells): Section[] {
  const starts = polyGroupStarts(cells.types);
  return POLY_GROUPS.map((name, group) => cellList(name, cells, starts[group], starts[group + 1]));
}

function shapeSections(dataset: PointDataset): Section[] {
  if (dataset.kind === 'image') return [];
  if (dataset.kind === 'rectilinear') {
    return [
      { name: 'Coordinates', arrays: dataset.coordinates.map((values, axis) => realArray('XYZ'[axis], 1, values)) },
    ];
  }
  const points = { name: 'Points', arrays: [realArray('Points', 3, dataset.points)] };
  if (!isMesh(dataset)) return [points];
  const { cells } = dataset;
  if (dataset.kind === 'poly') return [points, ...polySections(cells)];
  const { arrays } = cellList('Cells', cells, 0, cells.types.length);
  return [
    points,
    { name: 'Cells', arrays: [...arrays, loadedArray('types', 'UInt8', 1, cells.types), ...faceArrays(cells)] },
  ];
}

export function pieceSections(dataset: PointDataset): Section[] {
  const data = (name: string, { arrays, active }: Attributes): Section => ({ name, arrays, attributes: active });
  return [data('PointData', dataset.pointData), data('CellData', dataset.cellData), ...shapeSections(dataset)];
}
