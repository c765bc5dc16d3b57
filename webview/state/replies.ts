import { bytesIn } from '../../src/data/memory';
import type { DrawReply, DrawRequest } from '../../src/protocol';

/** How much of other time steps is kept, so that playing them again asks for nothing. */
const STEP_BUDGET = 256 * 2 ** 20;

export const keyOf = (request: DrawRequest): string => JSON.stringify(request);

/** The same request at any time and in any state of the files. */
function timelessKeyOf(request: DrawRequest): string {
  if (request.kind === 'summary') return request.kind;
  if (!('part' in request)) return keyOf(request);
  return keyOf({ ...request, part: { ...request.part, time: undefined, version: undefined } });
}

export function timeOf(request: DrawRequest): number | undefined {
  return request.kind === 'summary' ? request.time : 'part' in request ? request.part.time : undefined;
}

interface Entry {
  readonly request: DrawRequest;
  readonly reply: DrawReply;
  readonly bytes: number;
}

/** The replies that may be needed again, least recently used first. */
export class Replies {
  private readonly entries = new Map<string, Entry>();

  constructor(readonly budget = STEP_BUDGET) {}

  get(request: DrawRequest): DrawReply | undefined {
    const entry = this.entries.get(keyOf(request));
    if (entry && this.entries.delete(keyOf(request))) this.entries.set(keyOf(request), entry);
    return entry?.reply;
  }

  set(request: DrawRequest, reply: DrawReply): void {
    this.entries.set(keyOf(request), { request, reply, bytes: bytesIn(reply, Float64Array.BYTES_PER_ELEMENT) });
  }

  bytesOf(requests: readonly DrawRequest[]): number {
    return requests.reduce((total, request) => total + (this.entries.get(keyOf(request))?.bytes ?? 0), 0);
  }

  /** Parts name the state of the files that they came from. A result may have looked at other files. */
  dropUnversioned(): void {
    for (const [key, { request, reply }] of this.entries)
      if (!('part' in request) || (reply.kind === 'result' && (reply.stamp || reply.fault))) this.entries.delete(key);
  }

  /** Keeps the replies to these requests, and as many as fit of the same ones at other times. */
  keepOnly(requests: readonly DrawRequest[], time: number | undefined): void {
    const [needed, alike] = [new Set(requests.map(keyOf)), new Set(requests.map(timelessKeyOf))];
    let bytes = 0;
    for (const [key, { request, bytes: own }] of [...this.entries].reverse()) {
      if (needed.has(key)) continue;
      const isUseful = timeOf(request) !== time && alike.has(timelessKeyOf(request));
      if (!isUseful || (bytes += own) > this.budget) this.entries.delete(key);
    }
  }
}
