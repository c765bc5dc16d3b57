import type { Task } from '../data/task';
import type { DrawReply, DrawRequest } from '../protocol';
import { Drawer } from './drawing/drawer';
import type { OpenFile } from './open-file';

/** All that the editor can ask about one state of a file. Arguments and results cross a thread boundary. */
export class FileService {
  private readonly drawer: Drawer;

  constructor(private readonly file: OpenFile) {
    this.drawer = new Drawer(file);
  }

  draw(request: DrawRequest, task: Task): Promise<DrawReply> {
    return this.file.throughRepairs(task, () => this.drawer.handle(request, task));
  }
}
