import type { FilePath, Observer } from '../platform/file-path';
import type { CancelFlag } from '../platform/host';
import type { Save } from './export';
import type { PiecePool } from './runs/piece-pool';
import type { WorkerMessage, WorkerReply } from './worker-messages';

/** What a file's worker has, under Node or in a browser. */
export interface WorkerHome {
  listen(onMessage: (message: WorkerMessage) => void): void;
  send(reply: WorkerReply, transfer: ArrayBuffer[]): void;
  isRaised(flag: CancelFlag): boolean;
  bytesHeld(): number;
  readonly disk?: {
    placeOf(path: string, observe: Observer, roots?: readonly string[]): FilePath;
    readonly save: Save;
  };
  readonly pool?: PiecePool;
}
