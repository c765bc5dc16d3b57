import * as vscode from 'vscode';
import type { ArrayAnswer, ArrayCall, ArrayReply, ArrayRequest, Draft } from '../../array-protocol';
import { Cancelled, LensError, messageOf } from '../../data/errors';
import type { ArrayJob, ArrayMethod, ArrayService } from '../../engine/arrays/array-service';
import { withProgress } from '../commands/progress';
import { addressOf, folderToSaveIn, uriOf } from '../files/addresses';
import { nameOf, textDocumentOf, type DataFile } from '../files/data-file';
import { isSameUri } from '../files/tabs';
import type { RequestOptions } from '../files/worker-client';
import { writeWhole } from '../files/write-whole';
import { plainNotice } from '../notice';
import { isAddressed, isArrayMessage } from './array-checks';

type Handlers = { [K in ArrayCall]: (request: ArrayRequest<K>) => ArrayReply<K> | Promise<ArrayReply<K>> };

const DRAFT_NAME = 'changed in the viewer, and not saved';

/** Serves one viewer's array panel. Its choices go to the file, so the header view and Problems follow them. */
export class ArraySession implements Handlers, vscode.Disposable {
  private readonly subscription: vscode.Disposable;
  private readonly closing = new vscode.CancellationTokenSource();

  constructor(
    private readonly webview: vscode.Webview,
    private readonly file: DataFile,
  ) {
    this.subscription = webview.onDidReceiveMessage((message: unknown) => void this.receive(message));
  }

  dispose(): void {
    this.closing.cancel();
    this.subscription.dispose();
  }

  describe({ restored }: ArrayRequest<'describe'>): Promise<ArrayReply<'describe'>> {
    if (!this.file.choices && (restored?.array ?? restored?.layout) !== undefined) this.choose(restored!);
    return this.ask('describe', {});
  }

  line(request: ArrayRequest<'line'>): Promise<ArrayReply<'line'>> {
    return this.ask('line', request);
  }

  pattern(request: ArrayRequest<'pattern'>): Promise<ArrayReply<'pattern'>> {
    return this.ask('pattern', request);
  }

  show({ array }: ArrayRequest<'show'>): void {
    this.file.choose({ ...this.file.choices, array });
  }

  async edit({ edit }: ArrayRequest<'edit'>): Promise<readonly string[]> {
    const { text, notes } = await this.ask('edit', { edit });
    const { array } = this.file.choices ?? {};
    const isRenamed = edit.kind === 'item' && edit.array === array;
    this.choose({ array: (isRenamed && edit.change.name) || array, layout: text });
    return notes;
  }

  discard(): void {
    this.choose({ array: this.file.choices?.array });
  }

  async save(request: ArrayRequest<'save'>): Promise<void> {
    const { path, text } = await this.ask('layoutFile', request);
    const target = uriOf(path);
    if (textDocumentOf(target)?.isDirty) throw new LensError(`${path} has unsaved changes. Save or revert them first.`);
    await writeWhole(target, text);
    this.discard();
  }

  async export({ array, extension, time }: ArrayRequest<'export'>): Promise<void> {
    const { uri } = this.file;
    const name = `${nameOf(uri)}${extension === '.npy' ? `.${array.replace(/\W+/g, '_')}` : ''}${extension}`;
    const target = await vscode.window.showSaveDialog({
      defaultUri: vscode.Uri.joinPath(folderToSaveIn(uri), name),
      title: `Export as ${extension}`,
    });
    if (!target) return;
    if (isSameUri(target, uri)) throw new LensError('The export would replace its own source. Choose another name.');
    const path = addressOf(target);
    const bytes = await withProgress(plainNotice(`Writing ${nameOf(target)}`), (options) =>
      this.ask('export', { array, extension, time, path }, options),
    );
    if (bytes) await vscode.workspace.fs.writeFile(target, bytes);
    void vscode.window.showInformationMessage(plainNotice(`Wrote ${nameOf(target)}.`));
  }

  async copyReader(request: ArrayRequest<'copyReader'>): Promise<void> {
    await vscode.env.clipboard.writeText(await this.ask('reader', request));
  }

  private choose({ array, layout }: Draft): void {
    this.file.choose({ array, layout: layout === undefined ? undefined : { name: DRAFT_NAME, text: layout } });
  }

  private async ask<M extends ArrayMethod>(
    method: M,
    argument: Parameters<ArrayService[M]>[0],
    options: RequestOptions = { token: this.closing.token },
  ): Promise<Awaited<ReturnType<ArrayService[M]>>> {
    return (await this.file.request('arrays', { method, argument } as ArrayJob, options)) as Awaited<
      ReturnType<ArrayService[M]>
    >;
  }

  private async receive(message: unknown): Promise<void> {
    if (!isAddressed(message)) return;
    let answer: ArrayAnswer = { type: 'arrays', id: message.id };
    try {
      if (!isArrayMessage(message)) throw new LensError('The viewer sent a request that is not valid.');
      answer = { ...answer, reply: await this[message.call](message.request as never) };
    } catch (error) {
      answer = { ...answer, failure: error instanceof Cancelled ? 'Cancelled.' : messageOf(error) };
    }
    if (!this.closing.token.isCancellationRequested) void this.webview.postMessage(answer);
  }
}
