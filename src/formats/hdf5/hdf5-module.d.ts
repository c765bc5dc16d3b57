// The part of h5wasm's compiled module that is used. Its public wrapper makes one instance for good and prints HDF5's
// errors to the console; a damaged file needs those errors as text, and a fresh instance after it.
declare module '*/hdf5_util.js' {
  export interface Metadata {
    /** HDF5's class of data type. */
    readonly type: number;
    readonly size: number;
    readonly signed: boolean;
    readonly vlen: boolean;
    readonly shape: number[] | null;
    readonly chunks: number[] | null;
    readonly total_size: number;
    readonly virtual_sources?: { readonly file_name: string; readonly dset_name: string }[];
  }

  type Read = (stream: unknown, heap: Int8Array, offset: number, length: number, position: number) => number;

  export interface Module {
    readonly HEAPU8: Uint8Array;
    readonly H5G_GROUP: number;
    readonly H5G_DATASET: number;
    readonly FS: {
      readonly ErrnoError: new (code: number) => Error;
      mkdirTree(path: string): void;
      create(path: string): { usedBytes: number; stream_ops: { read: Read } };
      unlink(path: string): void;
    };
    _malloc(bytes: number): number;
    _free(address: number): void;
    open(path: string, mode: number, tracksOrder: boolean, oldest: number, newest: number): bigint;
    close_file(file: bigint): number;
    get_names(file: bigint, path: string, isRecursive: boolean): string[];
    get_type(file: bigint, path: string): number;
    get_symbolic_link(file: bigint, path: string): string | null;
    get_external_link(file: bigint, path: string): { readonly filename?: string };
    get_attribute_names(file: bigint, path: string): string[];
    get_attribute_metadata(file: bigint, path: string, name: string): Metadata;
    get_attribute_data(file: bigint, path: string, name: string, address: bigint): number;
    get_dataset_metadata(file: bigint, path: string): Metadata;
    get_dataset_filters(file: bigint, path: string): { readonly id: number; readonly name: string }[];
    get_dataset_data(
      file: bigint,
      path: string,
      count: bigint[] | null,
      start: bigint[] | null,
      stride: bigint[] | null,
      address: bigint,
    ): number;
  }

  export default function instantiate(options: { noInitialRun: true; printErr(line: string): void }): Promise<Module>;
}
