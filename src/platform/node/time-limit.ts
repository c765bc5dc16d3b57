import { createContext, Script, type Context } from 'node:vm';

let context: Context | undefined;
const CALL = new Script('work()');

/** Runs synchronous work that cannot be asked to stop, and breaks it off with `late()` if it takes too long. */
export function withinTime<T>(milliseconds: number, work: () => T, late: () => Error): T {
  context ??= createContext({});
  context.work = work;
  try {
    return CALL.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false }) as T;
  } catch (error) {
    throw (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? late() : error;
  } finally {
    context.work = undefined;
  }
}
