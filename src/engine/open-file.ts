import { blockPaths } from '../data/block-paths';
import { BUDGET } from '../data/budget';
import type { Content } from '../data/dataset';
import { LensError } from '../data/errors';
import type { Task } from '../data/task';
import { stepAt, timeOf } from '../data/time';
import { printable } from '../data/wording';
import { Diagnosis } from '../diagnostics/diagnosis';
import type { Depth, Problem } from '../diagnostics/problem';
import { PayloadError } from '../formats/bytes/payload-error';
import { transcodeUtf16, type Transcoded } from '../formats/bytes/utf16';
import type { FileDocument, MemberReader } from '../formats/document';
import { follow, isIndex } from '../formats/indexes/file-index';
import { TOO_MANY_BLOCKS, TooManyBlocks } from '../formats/indexes/kinds';
import { memorySource, spanAt, type ByteSource } from '../platform/byte-source';
import { FileChanged } from '../platform/file-changed';
import type { FilePath, ReadingChoices } from '../platform/file-path';
import { expectToRead } from '../platform/threads';
import { geometryBytes } from './memory/geometry-size';
import { Members } from './runs/members';
import { digestOf, mayBeUnfinished, type Reading } from './runs/reading';

const UTF16_PROBLEM: Problem = {
  code: 'text-encoding',
  severity: 'error',
  message:
    'The file is in UTF-16, with two bytes for each character, as ">" in Windows PowerShell writes it. VTK needs one. Let the program write the file itself, or use Out-File -Encoding ascii.',
  span: spanAt(0, 1),
  repairTitle: 'Convert the file to UTF-8',
};

interface Read extends Pick<Reading, 'content' | 'failure'> {
  readonly members: readonly Omit<Reading, 'content'>[];
}

/** One state of one file: its problems, and its data as its author meant it. Every front end starts here. */
export class OpenFile {
  readonly size: number;
  private readonly identity = String(Math.random());
  private transcoded?: Transcoded;
  private started?: Diagnosis;
  private isAdmitted = false;
  private last?: { readonly document: FileDocument; readonly time?: number; readonly read: Read };
  /** Its bytes are an editor's unsaved text, not those at its place. */
  isEdited = false;

  constructor(
    readonly name: string,
    private readonly source: ByteSource,
    readonly place?: FilePath,
    readonly choices?: ReadingChoices,
    readonly members = new Members(),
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
    if (depth !== 'layout') await this.admit(task);
    const problems = await diagnosis.problems(depth, task);
    if (!this.transcoded || problems.some(({ code, repairTitle }) => code === 'signature' && !repairTitle))
      return problems;
    // A declaration of UTF-16 is part of the same cause.
    return [UTF16_PROBLEM, ...problems.filter(({ code }) => code !== 'text-encoding')];
  }

  /** Reads through the repairs. If nothing can be read, the failure names the file's fault. */
  async reading(task: Task, time?: number): Promise<Reading> {
    expectToRead(this.size);
    const errors = (await this.problems('cells', task)).filter(({ severity }) => severity === 'error');
    const { document } = this.diagnosis(task);
    const excess = errors.find(({ message }) => message === TOO_MANY_BLOCKS);
    if (excess) this.last = { document, time, read: { members: [], failure: excess.message } };
    const times = this.last?.read.content?.times;
    const isSameStep = times ? stepAt(times, time) === stepAt(times, this.last!.time) : this.last?.time === time;
    if (this.last?.document !== document || !isSameStep)
      this.last = { document, time, read: await this.read(document, task, time) };
    const { content, failure, members } = this.last.read;
    const { name, place } = this;
    const cause =
      errors.find(({ repairTitle }) => !repairTitle) ?? members.flatMap(({ faults }) => faults).at(0)?.problem;
    // An index is good for the steps that it has, while its solver adds more.
    const isUnfinished = failure !== undefined || (!isIndex(document) && errors.some(mayBeUnfinished));
    // A step of a series stays the same while the series grows.
    const isSeries = isIndex(document) && document.references.some((reference) => reference.time !== undefined);
    const own = isSeries && content?.blocks.length ? blockPaths(content.blocks).flat() : [this.identity];
    return {
      content,
      failure: failure && (cause?.message ?? failure),
      version: digestOf([...own, ...members.map(({ version }) => version)]),
      faults: [
        ...errors.map((problem) => ({ name, path: place?.path, problem })),
        // One file may be reached in very many ways.
        ...new Set(members.flatMap(({ faults }) => faults)),
      ],
      unfinished: [
        ...(place && isUnfinished ? [{ name, witness: place.path }] : []),
        ...new Set(members.flatMap(({ unfinished }) => unfinished)),
      ],
    };
  }

  async content(task: Task, time?: number): Promise<Content> {
    const { content, failure } = await this.reading(task, time);
    if (!content) throw new LensError(failure);
    return content;
  }

  /** The paths of the files that it lists and that exist. */
  listedFiles(task: Task): string[] {
    const { document } = this.diagnosis(task);
    if (!isIndex(document) || !this.place) return [];
    const places = document.references.map(({ path }) => follow(this.place!, path));
    return [...new Set(places.filter((place) => place.stat()?.kind === 'file').map(({ path }) => path))];
  }

  /** Whether its writer seems to be still at work. */
  isGrowing(): boolean {
    return this.place !== undefined && !this.isEdited && this.members.growth.isGrowing(this.place);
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

  /** Refuses a mesh that cannot be held, before any of it is decoded. */
  private async admit(task: Task): Promise<void> {
    if (this.isAdmitted || BUDGET.bytes === Infinity) return;
    const diagnosis = this.diagnosis(task);
    await diagnosis.problems('layout', task);
    BUDGET.require(geometryBytes(diagnosis.document), `The mesh of ${printable(this.name)}`, {});
    this.isAdmitted = true;
  }

  private async read(document: FileDocument, task: Task, time: number | undefined): Promise<Read> {
    let members: Read['members'] = [];
    const readMembers: MemberReader = async (places, job, at) => {
      this.members.reducer.admit(places, job);
      const readings = await this.members.read(this.place!, places, job, at);
      members = [...new Set(readings)].map((reading) => ({ ...reading, content: undefined }));
      return readings.map(({ content }) => content);
    };
    readMembers.most = this.members.reducer.reduction.pieces;
    try {
      const content = await document.read(task, time, readMembers);
      const [block] = content.times.length === 0 ? content.blocks : [];
      const stated = block && (await timeOf(block.dataset, task).catch(unlessDamaged));
      return { members, content: stated === undefined ? content : { ...content, times: [stated] } };
    } catch (error) {
      if (!(error instanceof LensError) || error instanceof FileChanged) throw error;
      // The index that lists this one would only read on, and meet the same again.
      if (error instanceof TooManyBlocks && this.members.isReading) throw error;
      return { members, failure: error.message };
    }
  }
}

/** The checks name the damage. */
function unlessDamaged(error: unknown): undefined {
  if (!(error instanceof PayloadError)) throw error;
}
