import { POLY_GROUPS } from '../../data/cells/cell-types';
import { VALUE_TYPES } from '../../data/value-types';
import { COMPRESSORS } from '../bytes/compressors';
import { XML_KINDS } from './kinds';

/** The attributes of a section that give one of its arrays a meaning. */
export const ARRAY_ROLES = [
  'Scalars',
  'Vectors',
  'Normals',
  'Tensors',
  'TCoords',
  'GlobalIds',
  'PedigreeIds',
  'Tangents',
  'RationalWeights',
  'HigherOrderDegrees',
];

export const CELL_ARRAY_NAMES = [
  'connectivity',
  'offsets',
  'types',
  'faces',
  'faceoffsets',
  'face_connectivity',
  'face_offsets',
  'polyhedron_to_faces',
  'polyhedron_offsets',
];

const DATASETS = XML_KINDS.map(({ type }) => type);
const SECTIONS = ['PointData', 'CellData', 'FieldData', 'Points', 'Coordinates', 'Cells', ...POLY_GROUPS];

const ARRAYS = ['DataArray', 'Array'];
const TREE_AND_TABLE_CHILDREN = new Map([
  ['HyperTreeGrid', ['Grid', 'Trees', 'CellData', 'FieldData']],
  ['Grid', ['DataArray']],
  ['Trees', ['Tree', 'DataArray']],
  ['Tree', ['DataArray', 'CellData']],
  ['RowData', ARRAYS],
]);

/** The elements that may stand within an element. */
export function childrenOf(element: string, parent?: string): readonly string[] {
  if (TREE_AND_TABLE_CHILDREN.has(element)) return TREE_AND_TABLE_CHILDREN.get(element)!;
  if (element === 'Piece' && parent === 'Table') return ['RowData'];
  if (element === 'VTKFile') return [...DATASETS, 'AppendedData'];
  if (DATASETS.includes(element)) return ['Piece', 'FieldData'];
  if (element === 'Piece') return SECTIONS;
  return SECTIONS.includes(element) ? ARRAYS : [];
}

export function attributesOf(element: string, parent?: string): readonly string[] {
  switch (element) {
    case 'VTKFile':
      return ['type', 'version', 'byte_order', 'header_type', 'compressor'];
    case 'ImageData':
      return ['WholeExtent', 'Origin', 'Spacing', 'Direction'];
    case 'RectilinearGrid':
    case 'StructuredGrid':
      return ['WholeExtent'];
    case 'HyperTreeGrid':
      return ['BranchFactor', 'TransposedRootIndexing', 'Dimensions'];
    case 'Tree':
      return ['Index', 'NumberOfLevels', 'NumberOfVertices'];
    case 'Piece':
      if (parent === 'Table') return ['NumberOfCols', 'NumberOfRows'];
      return ['Extent', 'NumberOfPoints', ...['Cells', ...POLY_GROUPS].map((list) => `NumberOf${list}`)];
    case 'PointData':
    case 'CellData':
      return ARRAY_ROLES;
    case 'DataArray':
    case 'Array':
      return ['type', 'Name', 'NumberOfComponents', 'NumberOfTuples', 'format', 'offset', 'RangeMin', 'RangeMax'];
    case 'AppendedData':
      return ['encoding'];
    default:
      return [];
  }
}

/** The values that an attribute can have, where they are few. */
export function valuesOf(element: string, attribute: string): readonly string[] {
  if (attribute === 'type') return element === 'VTKFile' ? DATASETS : VALUE_TYPES;
  const values: Partial<Record<string, string[]>> = {
    version: ['0.1', '1.0', '2.0', '2.2', '2.3'],
    byte_order: ['LittleEndian', 'BigEndian'],
    header_type: ['UInt32', 'UInt64'],
    compressor: COMPRESSORS.map(({ className }) => className),
    format: ['ascii', 'binary', 'appended'],
    encoding: ['raw', 'base64'],
    BranchFactor: ['2', '3'],
    TransposedRootIndexing: ['0', '1'],
  };
  return Object.hasOwn(values, attribute) ? values[attribute]! : [];
}
