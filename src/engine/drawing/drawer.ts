import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import type { DrawReply, DrawRequest, Summary } from '../../protocol';
import type { OpenFile } from '../open-file';
import { Drawable } from './drawable';
import { RecentResults } from './recent-results';
import { summariseData, summariseProblems } from './summary';

/** Answers the viewers of one file. Requests stand alone, so any number of viewers can share it. */
export class Drawer {
  private readonly drawables = new RecentResults<Drawable | undefined>(2);

  constructor(private readonly file: Pick<OpenFile, 'problems' | 'content'>) {}

  async handle(request: DrawRequest, task: Task): Promise<DrawReply> {
    if (request.kind === 'summary') return this.summary(request.time, task);
    const drawable = await this.drawableAt(request.part.time, task);
    if (!drawable) throw new LensError('This file holds no data to draw.');
    const { plane } = request.part;
    if (request.kind === 'geometry') return drawable.geometry(plane, task);
    if (request.kind === 'edges') return drawable.edges(plane, task);
    return drawable.colours(plane, request.field, task);
  }

  private drawableAt(time: number | undefined, task: Task): Promise<Drawable | undefined> {
    return this.drawables.get(String(time), async () => {
      const block = (await this.file.content(task, time)).blocks.at(0);
      return block && new Drawable(block.dataset);
    });
  }

  private async summary(time: number | undefined, task: Task): Promise<Summary> {
    const problems = summariseProblems(await this.file.problems('cells', task));
    try {
      const { times, notes } = await this.file.content(task, time);
      const drawable = await this.drawableAt(time, task);
      return { kind: 'summary', ...problems, times, notes, data: drawable && summariseData(drawable) };
    } catch (error) {
      if (!(error instanceof LensError)) throw error;
      return { kind: 'summary', ...problems, times: [], notes: [], unreadable: error.message };
    }
  }
}
