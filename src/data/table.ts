import { NO_ATTRIBUTES, withUniqueNames, type DataArray } from './data-array';
import { NO_CELLS, type Mesh } from './dataset';

/** A table has no shape, so it is a mesh with no points, and its columns are the last of its field data. */
export function tableOf(rows: number, columns: readonly DataArray[], fields: readonly DataArray[]): Mesh {
  return {
    ...{ kind: 'poly', points: new Float32Array(), cells: NO_CELLS, pointData: NO_ATTRIBUTES, cellData: NO_ATTRIBUTES },
    fieldData: withUniqueNames([...fields, ...columns]),
    table: { rows, columns: columns.length },
  };
}
