import { hideCoveredCells } from '../data/amr';
import { blockPaths, isWithin } from '../data/block-paths';
import { LensError } from '../data/errors';
import type { Task } from '../data/task';
import type { Depth } from '../diagnostics/problem';
import { readBytes } from '../platform/byte-source';
import type { DrawReply, DrawRequest, Part } from '../protocol';
import { ArrayService, type ArrayJob } from './arrays/array-service';
import { Drawer, type DrawingMemory } from './drawing/drawer';
import { blocksAtDepth } from './drawing/tree-depth';
import { saveBlocks, type Save } from './export';
import { LanguageService } from './language/language-service';
import type * as results from './language/results';
import type { OpenFile } from './open-file';
import type { Position, Range } from './positions';
import { relocated } from './runs/relocate';
import { Run } from './runs/run';
import { areCurrent, likeliestToChange, StampedPath } from './runs/stamps';
import { indexText } from './runs/write-index';

/** All that the editor can ask about one state of a file. Arguments and results cross a thread boundary. */
export class FileService {
  private readonly run: Run;
  private readonly drawer: Drawer;
  private readonly language: LanguageService;
  private readonly arrayService: ArrayService;

  constructor(
    private readonly file: OpenFile,
    private readonly save: Save,
    /** The way to the files that are numbered like this one. */
    private readonly place?: StampedPath,
    memory?: DrawingMemory,
  ) {
    this.run = new Run(file, place);
    this.drawer = new Drawer(this.run, memory);
    this.language = new LanguageService(file);
    this.arrayService = new ArrayService(file, this.run, save);
  }

  draw(request: DrawRequest, task: Task): Promise<DrawReply> {
    return this.file.throughRepairs(task, () => this.drawer.handle(request, task));
  }

  arrays({ method, argument }: ArrayJob, task: Task): unknown {
    return this.arrayService[method](argument as never, task);
  }

  /** Whether a file that was read has changed since. */
  isStale(): boolean {
    const places = [this.file.place, this.place].filter((place) => place instanceof StampedPath);
    return places.some((place) => !areCurrent(likeliestToChange(place.stamps), place));
  }

  /** Writes the blocks that a part shows, and names the arrays that had to be left out. */
  async exportPart({ part, path }: { part: Part; path: string }, task: Task): Promise<readonly string[]> {
    const { content, failure } = await this.run.step(part.time, task);
    if (!content || !this.place) throw new LensError(failure ?? 'Only a file on a disk can be exported.');
    const all = blocksAtDepth(content.blocks, part.depth);
    const [paths, isHidden] = [blockPaths(all), isWithin(all.length > 1 ? (part.hidden ?? []) : [])];
    const blocks = hideCoveredCells(all.filter((_, number) => !isHidden(paths[number])));
    return (await saveBlocks(blocks, this.place.join(path), { compress: true }, this.save, task)).dropped;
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
      : this.save(path, this.place ? relocated(this.file, repaired, this.place.join(path), task) : repaired, task);
  }
}
