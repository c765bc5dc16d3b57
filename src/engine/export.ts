import type { Dataset } from '../data/dataset';
import { LensError } from '../data/errors';
import type { Task } from '../data/task';
import type { Format, WriteOptions } from '../formats/document';
import { extensionOf, EXTENSIONS, FORMATS } from '../formats/registry';
import type { ByteSource } from '../platform/byte-source';

export function formatForName(name: string): Format {
  const format = FORMATS.find(({ extensions }) => extensions.includes(extensionOf(name)));
  if (!format)
    throw new LensError(`The name ${name} does not say which format to write. End it in ${EXTENSIONS.join(', ')}.`);
  return format;
}

/** The bytes of a file of this name that holds the dataset. */
export function exportDataset(dataset: Dataset, name: string, options: WriteOptions, task: Task): Promise<ByteSource> {
  return formatForName(name).write(dataset, extensionOf(name), options, task);
}
