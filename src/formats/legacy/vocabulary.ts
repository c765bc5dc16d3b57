import type { PointDataset } from '../../data/dataset';
import type { ValueType } from '../../data/value-types';

/** What a word after a keyword gives. */
export type Field = 'name' | 'count' | 'size' | 'components' | 'type' | 'integer' | 'real';

const repeated = (field: Field, times: number): Field[] => new Array<Field>(times).fill(field);

/** The words that follow each keyword. SCALARS may add a number of components. */
export const SYNTAX = {
  DATASET: ['name'],
  DIMENSIONS: repeated('integer', 3),
  EXTENT: repeated('integer', 6),
  ORIGIN: repeated('real', 3),
  SPACING: repeated('real', 3),
  ASPECT_RATIO: repeated('real', 3),
  DIRECTION: repeated('real', 9),
  POINTS: ['count', 'type'],
  BLANKING: ['count', 'type'],
  X_COORDINATES: ['count', 'type'],
  Y_COORDINATES: ['count', 'type'],
  Z_COORDINATES: ['count', 'type'],
  CELLS: ['count', 'size'],
  VERTICES: ['count', 'size'],
  LINES: ['count', 'size'],
  POLYGONS: ['count', 'size'],
  TRIANGLE_STRIPS: ['count', 'size'],
  OFFSETS: ['type'],
  CONNECTIVITY: ['type'],
  CELL_TYPES: ['count'],
  POINT_DATA: ['count'],
  CELL_DATA: ['count'],
  ROW_DATA: ['count'],
  SCALARS: ['name', 'type'],
  COLOR_SCALARS: ['name', 'components'],
  LOOKUP_TABLE: ['name', 'count'],
  VECTORS: ['name', 'type'],
  NORMALS: ['name', 'type'],
  TEXTURE_COORDINATES: ['name', 'components', 'type'],
  TENSORS: ['name', 'type'],
  TENSORS6: ['name', 'type'],
  GLOBAL_IDS: ['name', 'type'],
  PEDIGREE_IDS: ['name', 'type'],
  EDGE_FLAGS: ['name', 'type'],
  FIELD: ['name', 'count'],
  METADATA: [],
} as const satisfies Record<string, readonly Field[]>;

export type Keyword = keyof typeof SYNTAX;

export const KEYWORDS = Object.keys(SYNTAX) as readonly Keyword[];

/** The line of an array within a FIELD, which has no keyword. */
export const FIELD_ARRAY_SYNTAX: readonly Field[] = ['name', 'components', 'count', 'type'];

export const AXIS_KEYWORDS: readonly Keyword[] = ['X_COORDINATES', 'Y_COORDINATES', 'Z_COORDINATES'];
/** In the order in which their cells are numbered. */
export const POLY_KEYWORDS: readonly Keyword[] = ['VERTICES', 'LINES', 'POLYGONS', 'TRIANGLE_STRIPS'];
export const LIST_KEYWORDS: readonly Keyword[] = ['CELLS', ...POLY_KEYWORDS];
export const SECTION_KEYWORDS: readonly Keyword[] = ['POINT_DATA', 'CELL_DATA', 'ROW_DATA'];

/** The role that each attribute keyword gives its array, and the number of components where the keyword fixes it. */
export const ATTRIBUTES: Partial<Record<string, { readonly role: string; readonly components?: number }>> = {
  SCALARS: { role: 'Scalars' },
  COLOR_SCALARS: { role: 'Scalars' },
  VECTORS: { role: 'Vectors', components: 3 },
  NORMALS: { role: 'Normals', components: 3 },
  TEXTURE_COORDINATES: { role: 'TCoords' },
  TENSORS: { role: 'Tensors', components: 9 },
  TENSORS6: { role: 'Tensors', components: 6 },
  GLOBAL_IDS: { role: 'GlobalIds', components: 1 },
  PEDIGREE_IDS: { role: 'PedigreeIds', components: 1 },
  EDGE_FLAGS: { role: 'EdgeFlag', components: 1 },
};

export interface LegacyKind {
  /** The word after DATASET. */
  readonly type: string;
  /** Absent for a table, which has no shape. */
  readonly kind?: PointDataset['kind'];
  /** The keywords that give its shape. */
  readonly keywords: readonly Keyword[];
}

const SIZE: Keyword[] = ['DIMENSIONS', 'EXTENT'];
const NEW_LISTS: Keyword[] = ['OFFSETS', 'CONNECTIVITY'];

export const LEGACY_KINDS: readonly LegacyKind[] = [
  { type: 'STRUCTURED_POINTS', kind: 'image', keywords: [...SIZE, 'ORIGIN', 'SPACING', 'ASPECT_RATIO', 'DIRECTION'] },
  { type: 'RECTILINEAR_GRID', kind: 'rectilinear', keywords: [...SIZE, ...AXIS_KEYWORDS] },
  { type: 'STRUCTURED_GRID', kind: 'structured', keywords: [...SIZE, 'POINTS', 'BLANKING'] },
  { type: 'POLYDATA', kind: 'poly', keywords: ['POINTS', ...POLY_KEYWORDS, ...NEW_LISTS] },
  { type: 'UNSTRUCTURED_GRID', kind: 'unstructured', keywords: ['POINTS', 'CELLS', 'CELL_TYPES', ...NEW_LISTS] },
  { type: 'TABLE', keywords: [] },
];

export const DATASET_TYPES = LEGACY_KINDS.map(({ type }) => type);

/** The first name of each type is the one to write. vtkIdType has four bytes in a file, whatever it has in memory. */
const TYPES: readonly (readonly [name: string, type: ValueType])[] = [
  ['float', 'Float32'],
  ['double', 'Float64'],
  ['int', 'Int32'],
  ['unsigned_int', 'UInt32'],
  ['short', 'Int16'],
  ['unsigned_short', 'UInt16'],
  ['signed_char', 'Int8'],
  ['char', 'Int8'],
  ['unsigned_char', 'UInt8'],
  ['vtktypeint64', 'Int64'],
  ['vtktypeuint64', 'UInt64'],
  ['long', 'Int64'],
  ['unsigned_long', 'UInt64'],
  ['vtkIdType', 'Int32'],
  ['bit', 'Bit'],
  ['string', 'String'],
  ['utf8_string', 'String'],
  ['variant', 'String'],
];

export const TYPE_NAMES = TYPES.map(([name]) => name);

/** VTK ignores case, and all that follows a name it knows: "float64" is float. */
function prefixOf<T extends string>(word: string, names: readonly T[]): T | undefined {
  const lower = word.toLowerCase();
  return names.findLast((name) => lower.startsWith(name.toLowerCase()));
}

const KEYWORD_START = new RegExp(`^(?:${KEYWORDS.toReversed().join('|')})`, 'i');

export function keywordOf(word: string): Keyword | undefined {
  return KEYWORD_START.exec(word)?.[0].toUpperCase() as Keyword | undefined;
}

export function typeNameOf(word: string): string | undefined {
  return prefixOf(word, TYPE_NAMES);
}

export function typeOf(word: string): ValueType | undefined {
  const known = typeNameOf(word);
  return TYPES.find(([name]) => name === known)?.[1];
}

export function nameOfType(type: ValueType): string {
  return TYPES.find(([, each]) => each === type)![0];
}

export function kindOf(word: string): LegacyKind | undefined {
  const known = prefixOf(word, DATASET_TYPES);
  return LEGACY_KINDS.find(({ type }) => type === known);
}
