import { setTimeout } from 'node:timers/promises';

/** Only ends a wait that would never end; no test depends on how fast the machine is. */
const GIVE_UP_MS = 60_000;

/** Repeats a check until it stops throwing, and gives its result. */
export async function eventually<T>(check: () => T | PromiseLike<T>): Promise<T> {
  const end = Date.now() + GIVE_UP_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
      await setTimeout(100);
    }
  }
}
