// What the library takes and gives. It imports nothing, so that its declarations stand alone.

/** A filter's type with its parameters, as `vtk-lens run --help TYPE` lists them. */
export interface Step {
  readonly type: string;
  readonly [parameter: string]: unknown;
}

export interface ReadOptions {
  /** A list of steps, or the path of a saved pipeline. */
  readonly pipeline?: readonly Step[] | string;
  /** The id of the step whose result is wanted. By default, the last. */
  readonly step?: string;
  /** The last time step at or before this is read. By default, the first. */
  readonly time?: number;
  /** For Fortran files: the path of a layout file, or of the source that wrote the data. */
  readonly layout?: string;
  /** For files of bare arrays: the one whose grid is the dataset. */
  readonly array?: string;
}

export interface ConvertOptions extends ReadOptions {
  readonly encoding?: 'raw' | 'base64' | 'ascii';
  readonly compress?: boolean;
}

export type Values =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array
  | string[];

export interface NamedArray {
  readonly name: string;
  /** As VTK XML names it, such as `Float32`. Bits are held one to a byte. */
  readonly type: string;
  readonly components: number;
  /** Tuple by tuple. */
  readonly values: Values;
}

/** Cell c has the VTK type `types[c]`, and the points in `connectivity` from `offsets[c]` up to `offsets[c + 1]`. */
export interface Mesh {
  /** x, y and z of each. */
  readonly points: Float32Array | Float64Array;
  readonly types: Uint8Array;
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
  /** Of polyhedra: cell c has the faces from `firstFace[c]` up to `firstFace[c + 1]`, each listed as cells are. */
  readonly faces?: { readonly firstFace: Int32Array; readonly offsets: Int32Array; readonly connectivity: Int32Array };
}

export interface Block {
  readonly name: string;
  /** A hyper tree grid comes as the unstructured grid of its leaves. */
  readonly kind: 'image' | 'rectilinear' | 'structured' | 'unstructured' | 'poly';
  /** Of a grid: the first and last point along each axis. */
  readonly extent?: readonly number[];
  readonly pointData: readonly NamedArray[];
  readonly cellData: readonly NamedArray[];
  readonly fieldData: readonly NamedArray[];
  /** Its points and cells. Those of a grid are made when this is called. */
  mesh(): Mesh;
}

export interface Table {
  readonly name: string;
  readonly columns: readonly NamedArray[];
}

export interface Data {
  readonly times: readonly number[];
  readonly blocks: readonly Block[];
  readonly tables: readonly Table[];
  /** What the user should know, such as the errors that were read through. */
  readonly notes: readonly string[];
}

export interface Diagnostic {
  readonly file: string;
  readonly code: string;
  readonly severity: 'error' | 'warning' | 'hint';
  readonly message: string;
  /** The place of the text to change. Lines and columns count from 1. */
  readonly byte: number;
  readonly line: number;
  readonly column: number;
  readonly fixable: boolean;
}
