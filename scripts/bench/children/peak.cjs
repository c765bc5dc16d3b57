// Loaded before a measured program. At its end, writes its peak of resident memory in bytes to descriptor 3.
const { existsSync, readFileSync, writeSync } = process.getBuiltinModule('node:fs');

const STATUS = '/proc/self/status';

// On Linux, maxRSS starts at the size of the parent process.
function peakKibibytes() {
  const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'));
  return own ? Number(own[1]) : process.resourceUsage().maxRSS;
}

if (process.getBuiltinModule('node:worker_threads').isMainThread)
  process.on('exit', () => writeSync(3, String(1024 * peakKibibytes())));
