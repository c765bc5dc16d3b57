import type { ArrayDescription, ArrayRequest, LinePlot, PatternPlot } from '../../array-protocol';
import type { Dataset, ImageGrid } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { arrange, rankOf } from '../../formats/arrays/arrangement';
import { isSparse, requireArray } from '../../formats/arrays/content';
import type { ArrayDocument } from '../../formats/arrays/variable';
import { FortranDocument } from '../../formats/fortran/fortran-document';
import { withLayoutSaved } from '../../formats/fortran/layout/save';
import { settledLayout } from '../../formats/fortran/layout/settle';
import { readBytes } from '../../platform/byte-source';
import { exportDataset, type Save } from '../export';
import { OpenFile } from '../open-file';
import type { Run } from '../runs/run';
import { arrayAsNpy, arrayDocumentOf, fortranDocumentOf, READERS } from './array-file';
import { describeArrays } from './describe';
import { editLayout, type EditedLayout } from './edit-layout';
import { curveAlong, curveThroughTime, linePlot, type Curve } from './line-plot';
import { patternPlot } from './pattern-plot';
import { choicesForSibling } from './siblings';

export type ArrayMethod = keyof ArrayService;
export type ArrayJob = { [M in ArrayMethod]: { method: M; argument: Parameters<ArrayService[M]>[0] } }[ArrayMethod];

/** What the panel and the plots ask about a file of bare arrays. It changes no choice: the host holds those. */
export class ArrayService {
  private history?: Curve;
  private sibling?: OpenFile;

  constructor(
    private readonly file: OpenFile,
    private readonly run: Run,
    private readonly save: Save,
  ) {}

  async describe(_: object, task: Task): Promise<ArrayDescription | undefined> {
    const document = await arrayDocumentOf(this.file, task);
    return document && describeArrays(document, this.file, task);
  }

  async line({ array, time, window }: ArrayRequest<'line'>, task: Task): Promise<LinePlot> {
    const variable = requireArray(await this.document(task), array);
    if (isSparse(variable) || variable.type === 'String') throw new LensError('This array has no line to plot.');
    if (variable.steps > 1 && rankOf(arrange(variable, variable.at(0))) === 0) {
      if (this.history?.name !== array) this.history = await curveThroughTime(variable, task);
      return linePlot(this.history, window);
    }
    return linePlot(await curveAlong((await this.datasetAt(time, task)) as ImageGrid, array, task), window);
  }

  async pattern(request: ArrayRequest<'pattern'>, task: Task): Promise<PatternPlot> {
    const array = requireArray(await this.documentAt(request.time, task), request.array);
    if (!isSparse(array)) throw new LensError('Only a sparse array has a pattern.');
    return patternPlot(array, request, task);
  }

  async edit({ edit }: ArrayRequest<'edit'>, task: Task): Promise<EditedLayout> {
    return editLayout(await this.fortran(task), edit);
  }

  /** The path and the new text of the layout file. */
  async layoutFile({ glob }: ArrayRequest<'save'>, task: Task): Promise<{ path: string; text: string }> {
    const { structure, layout } = await this.fortran(task);
    if ((await this.file.problems('layout', task)).some(({ code }) => code === 'layout-mismatch'))
      throw new LensError('This layout does not fit the file. Mend it before you save it.');
    if (!this.file.place) throw new LensError('A layout can be saved only beside a file in a folder.');
    return withLayoutSaved(this.file.place, settledLayout(structure, layout), glob);
  }

  /** Writes to a path or, for a place that has none, gives the bytes. */
  async export(
    { path, extension, ...choice }: ArrayRequest<'export'> & { path?: string },
    task: Task,
  ): Promise<Uint8Array | void> {
    const bytes =
      extension === '.npy'
        ? await arrayAsNpy(await this.documentAt(choice.time, task), choice, task)
        : await exportDataset(await this.datasetAt(choice.time, task), extension, {}, task);
    return path === undefined ? readBytes(bytes) : this.save(path, bytes, task);
  }

  reader({ language }: ArrayRequest<'copyReader'>, task: Task): string {
    return READERS[language](fortranDocumentOf(this.file, task), this.file.place?.path ?? this.file.name);
  }

  private async datasetAt(time: number | undefined, task: Task): Promise<Dataset> {
    const { content, failure } = await this.run.step(time, task);
    if (!content?.blocks.length) throw new LensError(failure ?? 'This file holds no array.');
    return content.blocks[0].dataset;
  }

  /** A step may lie in another file, which is numbered like this one. */
  private async documentAt(time: number | undefined, task: Task): Promise<ArrayDocument> {
    const { file: place } = await this.run.step(time, task);
    if (!place || place.name === this.file.name) return this.document(task);
    if (this.sibling?.name !== place.name)
      this.sibling = new OpenFile(place.name, place.open(), place, choicesForSibling(this.file, place, task));
    return this.document(task, this.sibling);
  }

  private async document(task: Task, file = this.file): Promise<ArrayDocument> {
    const document = await arrayDocumentOf(file, task);
    if (!document) throw new LensError('This file no longer holds bare arrays.');
    return document;
  }

  private async fortran(task: Task): Promise<FortranDocument> {
    const document = await this.document(task);
    if (!(document instanceof FortranDocument)) throw new LensError('This file states its own layout.');
    return document;
  }
}
