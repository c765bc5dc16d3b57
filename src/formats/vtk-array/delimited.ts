import type { Task } from '../../data/task';
import { CHUNK_BYTES, readBytes, type ByteSource, type Span } from '../../platform/byte-source';
import { cutChunks } from '../bytes/mapped-source';
import { decodeText, LINE_FEED } from '../bytes/text';

/** Passes up to `count` runs of bytes that each end in `delimiter`. The end of the file may end the last line. */
export function skipRuns(
  source: ByteSource,
  start: number,
  count: number,
  delimiter: number,
  task: Task,
): { end: number; found: number } {
  let [end, found] = [start, 0];
  for (
    let at = start, step = 4096;
    found < count && at < source.size;
    at += step, step = Math.min(CHUNK_BYTES, 4 * step)
  ) {
    task.report('Reading', at / source.size);
    const bytes = readBytes(source, at, at + step);
    for (
      let index = bytes.indexOf(delimiter);
      index >= 0 && found < count;
      index = bytes.indexOf(delimiter, index + 1)
    ) {
      end = at + index + 1;
      found++;
    }
  }
  const isOpenLine = found < count && delimiter !== 0 && end < source.size;
  return { end: found < count ? Math.max(end, source.size) : end, found: found + Number(isOpenLine) };
}

/** The strings in a span, each of which ends in `delimiter`. */
export function readRuns(source: ByteSource, span: Span, delimiter: number, task: Task): string[] {
  const strings: string[] = [];
  let open = '';
  for (const [chunk, position] of cutChunks(source, span, (bytes) => bytes.lastIndexOf(delimiter) + 1)) {
    task.report('Reading text', position / source.size);
    const runs = (open + decodeText(chunk)).split(String.fromCharCode(delimiter));
    open = runs.pop()!;
    for (const run of runs) strings.push(delimiter === LINE_FEED ? run.replace(/\r$/, '') : run);
  }
  if (open) strings.push(open);
  return strings;
}
