import { BUDGET } from '../data/budget';
import { loadAssembly } from '../platform/browser/assembly';
import { isRaised, listen, send } from '../platform/browser/scope';
import type { WorkerHome } from './worker-home';
import type { WorkerMessage } from './worker-messages';

export const home: WorkerHome = {
  listen(onMessage) {
    const ready = loadAssembly();
    listen<WorkerMessage>((message) => void ready.then(() => onMessage(message)));
  },
  send,
  isRaised,
  // A browser does not tell a worker its memory, so only the values that are kept count.
  bytesHeld: () => BUDGET.keptBytes,
};
