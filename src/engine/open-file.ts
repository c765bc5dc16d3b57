import type { Content } from '../data/dataset';
import { LensError } from '../data/errors';
import type { Task } from '../data/task';
import { Diagnosis } from '../diagnostics/diagnosis';
import type { Depth, Problem } from '../diagnostics/problem';
import { PayloadError } from '../formats/bytes/payload-error';
import { transcodeUtf16, type Transcoded } from '../formats/bytes/utf16';
import { memorySource, spanAt, type ByteSource } from '../platform/byte-source';
import { FileChanged } from '../platform/file-changed';
import type { FilePath, ReadingChoices } from '../platform/file-path';

const UTF16_PROBLEM: Problem = {
  code: 'text-encoding',
  severity: 'error',
  message:
    'The file is in UTF-16, with two bytes for each character, as ">" in Windows PowerShell writes it. VTK needs one. Let the program write the file itself, or use Out-File -Encoding ascii.',
  span: spanAt(0, 1),
  repairTitle: 'Convert the file to UTF-8',
};

/** One state of one file: its problems, and its data as its author meant it. Every front end starts here. */
export class OpenFile {
  readonly size: number;
  private transcoded?: Transcoded;
  private started?: Diagnosis;
  private lastContent?: { readonly key: unknown; readonly time?: number; readonly content: Content };

  constructor(
    readonly name: string,
    private readonly source: ByteSource,
    readonly place?: FilePath,
    readonly choices?: ReadingChoices,
  ) {
    this.size = source.size;
  }

  static fromBytes(name: string, bytes: Uint8Array): OpenFile {
    return new OpenFile(name, memorySource(bytes));
  }

  /** Spans in it, and in problems, refer to the file as UTF-8. `byteOnDisk` undoes that. */
  diagnosis(task: Task): Diagnosis {
    if (!this.started) {
      this.transcoded = transcodeUtf16(this.source);
      this.started = new Diagnosis(this.transcoded?.source ?? this.source, task, this);
    }
    return this.started;
  }

  byteOnDisk(position: number): number {
    return this.transcoded?.toDisk(position) ?? position;
  }

  async problems(depth: Depth, task: Task): Promise<Problem[]> {
    const diagnosis = this.diagnosis(task);
    const problems = await diagnosis.problems(depth, task);
    if (!this.transcoded || problems.some(({ code, repairTitle }) => code === 'signature' && !repairTitle))
      return problems;
    // A declaration of UTF-16 is part of the same cause.
    return [UTF16_PROBLEM, ...problems.filter(({ code }) => code !== 'text-encoding')];
  }

  /** Reads through the repairs. If nothing can be read, the error names the file's fault. */
  async content(task: Task, time?: number): Promise<Content> {
    const problems = await this.problems('cells', task);
    const { document } = this.diagnosis(task);
    if (this.lastContent?.key === document && this.lastContent.time === time) return this.lastContent.content;
    try {
      this.lastContent = { key: document, time, content: await document.read(task, time) };
      return this.lastContent.content;
    } catch (error) {
      const cause = problems.find(({ severity, repairTitle }) => severity === 'error' && !repairTitle);
      throw error instanceof LensError && !(error instanceof FileChanged) && cause
        ? new LensError(cause.message)
        : error;
    }
  }

  /** Runs a job, and once more if it meets damage that only a look at every value can repair. */
  async throughRepairs<T>(task: Task, job: () => Promise<T>): Promise<T> {
    try {
      return await job();
    } catch (error) {
      if (!(error instanceof PayloadError)) throw error;
      await this.problems('values', task);
      return job();
    }
  }

  /** The bytes of the file with every repair made. */
  async repaired(task: Task): Promise<ByteSource> {
    await this.problems('values', task);
    return this.diagnosis(task).repairedSource();
  }
}
