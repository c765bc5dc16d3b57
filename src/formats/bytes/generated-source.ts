import type { Task } from '../../data/task';
import { joinSources, memorySource, type ByteSource } from '../../platform/byte-source';

const MOST_KEPT_BYTES = 128 << 20;

/**
 * The parts that `make` gives, end to end. Each is made once to learn its size. Those beyond a budget are then let go
 * and made again when they are read, so a file may be larger than memory.
 */
export function generatedSource(
  count: number,
  make: (part: number) => Uint8Array,
  task: Task,
  budget = MOST_KEPT_BYTES,
): ByteSource {
  let latest: { readonly part: number; readonly source: ByteSource } | undefined;
  const remade = (part: number, size: number): ByteSource => ({
    size,
    readInto(target, position): void {
      if (latest?.part !== part) latest = { part, source: memorySource(make(part)) };
      latest.source.readInto(target, position);
    },
  });
  const parts: ByteSource[] = [];
  for (let part = 0, total = 0; part < count; part++) {
    task.report('Formatting', part / count);
    const bytes = make(part);
    total += bytes.length;
    parts.push(total <= budget ? memorySource(bytes) : remade(part, bytes.length));
  }
  return joinSources(parts);
}
