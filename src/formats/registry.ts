import { LensError } from '../data/errors';
import type { Task } from '../data/task';
import type { ByteSource } from '../platform/byte-source';
import type { Origin } from '../platform/file-path';
import { readByteText } from './bytes/text';
import type { FileDocument, Format } from './document';
import { isFortranFileName } from './fortran/file-names';
import { openFortran } from './fortran/open';
import type { FileIndex } from './indexes/file-index';
import { SERIES_FORMAT, XML_INDEX_FORMAT } from './indexes/format';
import { LEGACY_FORMAT } from './legacy/format';
import { NPY_FORMAT } from './npy/format';
import { VTK_ARRAY_FORMAT } from './vtk-array/format';
import { VTKHDF_FORMAT } from './vtkhdf/format';
import { XML_FORMAT } from './xml/format';

export const FORMATS: readonly Format[] = [
  VTKHDF_FORMAT,
  XML_INDEX_FORMAT,
  SERIES_FORMAT,
  XML_FORMAT,
  LEGACY_FORMAT,
  NPY_FORMAT,
  VTK_ARRAY_FORMAT,
];

const EXTENSIONS = FORMATS.flatMap(({ extensions }) => extensions);

const HEAD_BYTES = 1 << 14;

/** A file in no known format. */
export class UnknownDocument implements FileDocument {
  readonly arrays = [];

  constructor(
    readonly source: ByteSource,
    readonly name: string,
  ) {}

  outline(): [] {
    return [];
  }

  folds(): ReturnType<FileDocument['folds']> {
    const shown = /^[ -~\t\r\n]*/.exec(readByteText(this.source, 0, 2048))![0].length;
    return shown < this.source.size ? [{ span: { start: shown, end: this.source.size } }] : [];
  }

  read(): Promise<never> {
    return Promise.reject(new LensError('This is not a VTK file.'));
  }
}

export function extensionOf(name: string): string {
  return /\.[^./\\]*$/.exec(name)?.[0].toLowerCase() ?? '';
}

export function isDataFileName(name: string): boolean {
  return EXTENSIONS.includes(extensionOf(name)) || isFortranFileName(name);
}

function formatOf(source: ByteSource): Format | undefined {
  const head = readByteText(source, 0, HEAD_BYTES);
  return FORMATS.find((format) => format.recognizes(head));
}

/** Nothing unless the file is an index. Of any other file, only the first bytes are read. */
export function openIndex(source: ByteSource, task: Task, origin: Origin): FileIndex | undefined {
  const format = formatOf(source);
  return [XML_INDEX_FORMAT, SERIES_FORMAT].find((each) => each === format)?.open(source, task, origin);
}

/** Nothing unless the file's first bytes name its format. */
export function openRecognized(
  source: ByteSource,
  task: Task,
  origin: Origin = { name: '' },
): FileDocument | undefined {
  return formatOf(source)?.open(source, task, origin);
}

/** The content decides the format, whatever the file is called. */
export function openDocument(source: ByteSource, task: Task, origin: Origin = { name: '' }): FileDocument {
  const recognized = openRecognized(source, task, origin);
  if (recognized) return recognized;
  // Any bytes pass for bare numbers, so a file that is named as something else is not tried as those.
  const bare = EXTENSIONS.includes(extensionOf(origin.name)) ? undefined : openFortran(source, task, origin);
  return bare ?? new UnknownDocument(source, origin.name);
}
