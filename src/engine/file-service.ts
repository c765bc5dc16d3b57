import type { Task } from '../data/task';
import type { Depth } from '../diagnostics/problem';
import { readBytes, type ByteSource } from '../platform/byte-source';
import type { DrawReply, DrawRequest } from '../protocol';
import { Drawer } from './drawing/drawer';
import { LanguageService } from './language/language-service';
import type * as results from './language/results';
import type { OpenFile } from './open-file';
import type { Position, Range } from './positions';

export type Save = (path: string, content: ByteSource, task: Task) => void;

/** All that the editor can ask about one state of a file. Arguments and results cross a thread boundary. */
export class FileService {
  private readonly drawer: Drawer;
  private readonly language: LanguageService;

  constructor(
    private readonly file: OpenFile,
    private readonly save: Save,
  ) {
    this.drawer = new Drawer(file);
    this.language = new LanguageService(file);
  }

  draw(request: DrawRequest, task: Task): Promise<DrawReply> {
    return this.file.throughRepairs(task, () => this.drawer.handle(request, task));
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
    return path === undefined ? readBytes(repaired) : this.save(path, repaired, task);
  }
}
