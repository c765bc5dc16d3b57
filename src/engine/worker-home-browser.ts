import { BUDGET } from '../data/budget';
import { isRaised, listen, send } from '../platform/browser/scope';
import type { WorkerHome } from './worker-home';

/** A browser does not tell a worker its memory, so only the values that are kept count. */
export const home: WorkerHome = { listen, send, isRaised, bytesHeld: () => BUDGET.keptBytes };
