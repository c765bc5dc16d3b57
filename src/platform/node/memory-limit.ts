import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';

const CGROUPS = '/sys/fs/cgroup';

function textAt(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** Slurm and systemd limit a group above the process's own, which `process.constrainedMemory` does not look at. */
export function cgroupLimit(read = textAt): number {
  const limits = [...read('/proc/self/cgroup').matchAll(/^\d+:(|[^:\n]*\bmemory\b[^:\n]*):(.*)$/gm)].flatMap(
    ([, controllers, group]) => {
      const [root, names] = controllers
        ? [`${CGROUPS}/memory`, ['memory.limit_in_bytes']]
        : [CGROUPS, ['memory.max', 'memory.high']];
      const folders = [root, ...group.split('/').filter(Boolean)];
      return folders.flatMap((_, depth) => names.map((name) => read([...folders.slice(0, depth + 1), name].join('/'))));
    },
  );
  return Math.min(...limits.map(Number).filter((limit) => limit > 0));
}

/** The bytes that this process can have. */
export function memoryLimit(): number {
  return Math.min(totalmem(), cgroupLimit());
}
