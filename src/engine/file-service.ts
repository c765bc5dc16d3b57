import { zlib } from '#zlib';
import { toParcels, type Parcel } from '../data/parcels';
import type { SavedPipeline } from '../data/steps';
import type { Task } from '../data/task';
import type { Depth } from '../diagnostics/problem';
import type { Source } from '../filters/pipeline';
import { parsePipelineText } from '../filters/pipeline-file';
import { decodeAnyText } from '../formats/bytes/utf16';
import { memorySource, readBytes } from '../platform/byte-source';
import type { FilePath } from '../platform/file-path';
import type { DrawReply, DrawRequest } from '../protocol';
import { ArrayService, type ArrayJob } from './arrays/array-service';
import { Drawer } from './drawing/drawer';
import { Scenes, type DrawingMemory } from './drawing/scenes';

import type { Save } from './export';
import { LanguageService } from './language/language-service';
import type * as results from './language/results';
import type { OpenFile } from './open-file';
import { exportPart, type ExportJob, type ExportReport } from './pipeline/export-part';
import { sourceOf } from './pipeline/source';
import type { Position, Range } from './positions';
import { relocated } from './runs/relocate';
import { Run } from './runs/run';
import { areCurrent, likeliestToChange, StampedPath } from './runs/stamps';
import { indexText } from './runs/write-index';

/** All that the editor can ask about one state of a file. Arguments and results cross a thread boundary. */
export class FileService {
  private readonly run: Run;
  private readonly sourceAt: (time: number | undefined) => Source;
  private readonly drawer: Drawer;
  private readonly language: LanguageService;
  private readonly arrayService: ArrayService;

  constructor(
    private readonly file: OpenFile,
    private readonly save: Save,
    /** The way to the files that are numbered like this one. */
    private readonly place?: StampedPath,
    memory?: DrawingMemory,
    /** For what the user has chosen, which may lie in another file system than the file. */
    private readonly placeOf = (address: string): FilePath => place!.join(address),
  ) {
    this.run = new Run(file, place);
    // A step that looks at other times has a run of its own, so that the time on show stays read.
    const others = new Run(file, place);
    this.sourceAt = (time): Source => sourceOf(others, file, { time });
    this.drawer = new Drawer(this.run, new Scenes(this.run, this.sourceAt, memory));
    this.language = new LanguageService(file);
    this.arrayService = new ArrayService(file, this.run, save);
  }

  draw(request: DrawRequest, task: Task): Promise<DrawReply> {
    return this.file.throughRepairs(task, () => this.drawer.handle(request, task));
  }

  /** Compressing is worth its time only where the window is on another machine. */
  async drawInParcels(
    job: { request: DrawRequest; compresses: boolean },
    task: Task,
  ): Promise<{ rest: DrawReply; parcels: Parcel[] }> {
    const deflate = (bytes: Uint8Array): Uint8Array => (task.report('Compressing', 1), zlib.deflate(bytes, 1));
    return toParcels(await this.draw(job.request, task), job.compresses ? deflate : undefined);
  }

  arrays({ method, argument }: ArrayJob, task: Task): unknown {
    return this.arrayService[method](argument as never, task);
  }

  /** Whether a file that was read has changed since. */
  isStale(): boolean {
    const places = [this.file.place, this.place].filter((place) => place instanceof StampedPath);
    return places.some((place) => !areCurrent(likeliestToChange(place.stamps), place));
  }

  exportPart(job: ExportJob, task: Task): Promise<ExportReport> {
    return this.file.throughRepairs(task, () =>
      exportPart(job, this.placeOf(job.path), this.run, this.sourceAt(job.part.time), this.save, task),
    );
  }

  readPipeline(bytes: Uint8Array): SavedPipeline {
    return parsePipelineText(decodeAnyText(memorySource(bytes))).saved;
  }

  /** The text that would make this file an index of some files or folders. */
  async indexOf(paths: readonly string[], task: Task): Promise<string> {
    const target = this.place!;
    return indexText(
      paths.map((path) => target.join(path)),
      target,
      task,
    );
  }

  async listedFiles(_: undefined, task: Task): Promise<string[]> {
    await this.file.problems('layout', task);
    return this.file.listedFiles(task);
  }

  links(view: results.ViewName, task: Task): Promise<results.Link[]> {
    return this.language.links(view, task);
  }

  report(depth: Depth, task: Task): Promise<results.Report> {
    return this.language.report(depth, task);
  }

  outline(view: results.ViewName, task: Task): Promise<results.OutlineItem[]> {
    return this.language.outline(view, task);
  }

  hover(place: results.Place, task: Task): Promise<results.Hover | undefined> {
    return this.language.hover(place, task);
  }

  counts(part: { view: results.ViewName; range: Range }, task: Task): Promise<results.CountHint[]> {
    return this.language.counts(part, task);
  }

  complete(cursor: { position: Position; isLegacy: boolean }, task: Task): results.Completion {
    return this.language.complete(cursor, task);
  }

  repairText(scope: results.RepairScope, task: Task): Promise<results.TextChange | undefined> {
    return this.language.repairText(scope, task);
  }

  /** Writes the repaired file to a path or, for a place that has none, gives its bytes. */
  async repairCopy(
    { scope, path }: { scope: results.RepairScope; path?: string },
    task: Task,
  ): Promise<Uint8Array | void> {
    const repaired = await this.language.repaired(scope, task);
    return path === undefined
      ? readBytes(repaired)
      : this.save(path, relocated(this.file, repaired, this.placeOf(path), task), task);
  }
}
