import type { Task } from '../../data/task';
import { readBytes, type ByteSource } from '../../platform/byte-source';
import type { Origin } from '../../platform/file-path';
import { toByteText } from '../bytes/text';
import { FortranDocument } from './fortran-document';
import { isPlainText } from './guess/plain-text';
import { findLayout } from './layout/find-layout';
import { frame, structureOf } from './structure';

/** Archives, pictures, programs and other containers of arrays. */
const OTHER_FORMATS =
  // eslint-disable-next-line no-control-regex
  /^(\x1f\x8b\x08|PK\x03\x04|\x89HDF|\x89PNG|\x7fELF|%PDF-|CDF[\x01\x02\x05]|\xfd7zXZ|BZh\d1AY|\xff\xd8\xff[\xe0\xe1])/;

/** These files have no signature, so this is tried last. Nothing for text, or for a file of some other known kind. */
export function openFortran(source: ByteSource, task: Task, origin: Origin): FortranDocument | undefined {
  if (source.size === 0) return undefined;
  const head = readBytes(source, 0, 1 << 14);
  const isText = isPlainText(head) && isPlainText(readBytes(source, Math.max(0, source.size - 4096)));
  if (isText && !origin.choices?.layout) return undefined;
  const choice = findLayout(origin);
  const layout = choice?.layout ?? {};
  const framing = frame(source, layout, task);
  const isFramed = framing.access === 'sequential' && framing.damage.length === 0;
  if (!choice && !isFramed && OTHER_FORMATS.test(toByteText(head.subarray(0, 8)))) return undefined;
  return new FortranDocument(source, structureOf(framing, layout, task), choice, origin.choices?.array);
}
