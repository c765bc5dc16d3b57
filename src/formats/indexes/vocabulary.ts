import { ARRAY_ROLES } from '../xml/vocabulary';
import { SECTIONS } from './declarations';
import { INDEX_KINDS } from './kinds';
import { GROUP_ELEMENTS } from './xml-references';

const SECTION_NAMES: readonly string[] = Object.values(SECTIONS);

function isParallel(type: string): boolean {
  return INDEX_KINDS.some((kind) => kind.type === type && kind.pieces);
}

/** The elements that may stand within an element, in an index whose main element is `type`. */
export function indexChildrenOf(element: string, type: string): readonly string[] {
  if (element === 'VTKFile') return [...INDEX_KINDS.map((kind) => kind.type), 'FieldData', 'AppendedData'];
  if (SECTION_NAMES.includes(element)) return ['PDataArray'];
  if (isParallel(type)) return element === type ? [...SECTION_NAMES, 'Piece', 'FieldData'] : [];
  if (type === 'Collection') return element === type ? ['DataSet'] : [];
  const groups = type === 'vtkPartitionedDataSetCollection' ? ['Partitions'] : ['Block', 'Piece'];
  return element === type || groups.includes(element) ? ['DataSet', ...groups] : [];
}

export function indexAttributesOf(element: string, type: string): readonly string[] {
  const isGrid = /^P(ImageData|RectilinearGrid|StructuredGrid)$/.test(type);
  if (element === 'PDataArray') return ['type', 'Name', 'NumberOfComponents'];
  if (element === 'PPointData' || element === 'PCellData') return ARRAY_ROLES;
  if (element === 'DataSet')
    return type === 'Collection' ? ['timestep', 'part', 'group', 'name', 'file'] : ['index', 'name', 'file'];
  if (!isParallel(type)) return GROUP_ELEMENTS.includes(element) ? ['index', 'name'] : [];
  if (element === 'Piece') return isGrid ? ['Extent', 'Source'] : ['Source'];
  if (element !== type) return [];
  return [
    ...(isGrid ? ['WholeExtent'] : []),
    'GhostLevel',
    ...(type === 'PImageData' ? ['Origin', 'Spacing', 'Direction'] : []),
  ];
}
