import { messageOf } from '../../data/errors';
import type { Task } from '../../data/task';
import { formatCount, formatSize, plural } from '../../data/wording';
import { indexAtOrBelow, readBytes } from '../../platform/byte-source';
import type { Compressor } from '../bytes/compressors';
import { PayloadError } from '../bytes/payload-error';
import type { DecodedBytes } from '../payloads/binary-payload';
import type { Blocks, Frame } from './frames';

export function blockSize({ announced }: Frame, { fullSize, starts }: Blocks, index: number): number {
  return index === starts.length - 2 ? announced - index * fullSize : fullSize;
}

/** Whether a little data would unpack to far more than an array of so many values can use. */
export function isBomb({ announced, start, end }: Frame, values: number): boolean {
  return announced > Math.max(2 ** 22, 1024 * values, 100 * (end - start));
}

/** The blocks of a frame, decompressed when a read reaches them. Blocks that the file lacks are left out. */
export class CompressedBytes implements DecodedBytes {
  readonly size: number;
  readonly compressor: string;
  readonly packed?: DecodedBytes['packed'];
  private held?: { index: number; bytes: Uint8Array };

  constructor(
    private readonly frame: Frame,
    private readonly blocks: Blocks,
    private readonly codec: Compressor,
    /** How many the array should have. */
    private readonly values = Infinity,
  ) {
    const whole = indexAtOrBelow(blocks.starts, frame.data.size);
    this.size = whole === blocks.starts.length - 1 ? frame.announced : whole * blocks.fullSize;
    this.compressor = codec.name;
    const [{ routine }, { fullSize, starts }, decodedSize] = [codec, blocks, frame.announced];
    if (routine && !isBomb(frame, values) && decodedSize <= fullSize * (starts.length - 1))
      this.packed = {
        source: frame.data,
        packing: { routine, fullSize, decodedSize, starts: new Float64Array(starts) },
      };
  }

  async readInto(target: Uint8Array, position: number, task: Task): Promise<void> {
    const { fullSize, starts } = this.blocks;
    for (let done = 0; done < target.length;) {
      const index = Math.min(starts.length - 2, Math.floor((position + done) / fullSize));
      if (index % 64 === 0) task.report('Decompressing', done / target.length);
      if (this.held?.index !== index) this.held = { index, bytes: await this.decode(index) };
      const from = position + done - index * fullSize;
      const part = this.held.bytes.subarray(from, from + target.length - done);
      target.set(part, done);
      done += part.length;
    }
    if (position + target.length === this.size) this.held = undefined;
  }

  private async decode(index: number): Promise<Uint8Array> {
    if (isBomb(this.frame, this.values))
      throw new PayloadError('compressor', `it would unpack to ${formatSize(this.size)}, far more than it can use`);
    const { starts } = this.blocks;
    const size = blockSize(this.frame, this.blocks, index);
    const stored = readBytes(this.frame.data, starts[index], starts[index + 1]);
    const fail = (fault: string): PayloadError =>
      new PayloadError(
        'compressor',
        `${this.compressor} block ${index + 1} of ${formatCount(starts.length - 1)} ${fault}`,
      );
    let bytes: Uint8Array;
    try {
      bytes = await this.codec.decode(stored, size);
    } catch (error) {
      const isLong = /larger than|more than/.test(messageOf(error));
      throw fail(
        isLong
          ? `holds more than the ${plural(size, 'byte')} that its header gives`
          : `is damaged (${messageOf(error)})`,
      );
    }
    if (bytes.length !== size)
      throw fail(`holds ${plural(bytes.length, 'byte')}, and its header gives ${formatCount(size)}`);
    return bytes;
  }
}
