import type { Dataset } from '../../data/dataset';

export interface XmlKind {
  readonly kind: Dataset['kind'] | 'table';
  /** The root's `type`, and the name of the element below it. */
  readonly type: string;
  readonly extension: string;
  /** The sections of a piece that give its shape. */
  readonly sections: readonly string[];
}

export const XML_KINDS: readonly XmlKind[] = [
  { kind: 'unstructured', type: 'UnstructuredGrid', extension: '.vtu', sections: ['Points', 'Cells'] },
  { kind: 'poly', type: 'PolyData', extension: '.vtp', sections: ['Points', 'Verts', 'Lines', 'Polys', 'Strips'] },
  { kind: 'image', type: 'ImageData', extension: '.vti', sections: [] },
  { kind: 'rectilinear', type: 'RectilinearGrid', extension: '.vtr', sections: ['Coordinates'] },
  { kind: 'structured', type: 'StructuredGrid', extension: '.vts', sections: ['Points'] },
  { kind: 'tree', type: 'HyperTreeGrid', extension: '.htg', sections: [] },
  { kind: 'table', type: 'Table', extension: '.vtt', sections: [] },
];

/** Trees and tables are only read, and only from serial files. */
export function isWritten({ kind }: XmlKind): boolean {
  return kind !== 'tree' && kind !== 'table';
}

export function hasExtent({ kind }: XmlKind): boolean {
  return kind === 'image' || kind === 'rectilinear' || kind === 'structured';
}

export function listsCells({ kind }: XmlKind): boolean {
  return kind === 'unstructured' || kind === 'poly';
}
