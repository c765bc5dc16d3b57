import type { Errand, ErrandResult } from '../../src/platform/fetched/errands';

export type Contents = Record<string, string | Uint8Array>;

/** Files in memory by their addresses, as the editor would serve them to a worker. */
export class MemoryFiles {
  private readonly files = new Map<string, { bytes: Uint8Array; modified: number }>();
  /** Sizes to state in place of the true ones. */
  readonly sizes = new Map<string, number>();
  readonly rounds: (readonly Errand[])[] = [];
  isReadOnly = false;
  private writes = 0;

  constructor(contents: Contents = {}) {
    for (const [path, content] of Object.entries(contents)) this.write(path, content);
  }

  write(path: string, content: string | Uint8Array): void {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    this.files.set(path, { bytes, modified: ++this.writes });
  }

  get paths(): string[] {
    return [...this.files.keys()];
  }

  text(path: string): string {
    return new TextDecoder().decode(this.files.get(path)!.bytes);
  }

  asked(kind?: Errand['kind']): string[] {
    return this.rounds.flat().flatMap((errand) => (!kind || errand.kind === kind ? errand.path : []));
  }

  readonly run = (errands: readonly Errand[]): Promise<ErrandResult[]> => {
    this.rounds.push(errands);
    return Promise.resolve(errands.map((errand) => this.do(errand)));
  };

  private do(errand: Errand): ErrandResult {
    const { kind, path } = errand;
    if (kind === 'write')
      return this.isReadOnly ? { failure: 'it is read-only' } : (this.write(path, errand.bytes), {});
    const [file, folder] = [this.files.get(path), path.replace(/\/?$/, '/')];
    if (file && kind === 'read') return { bytes: file.bytes };
    if (file)
      return { stat: { kind: 'file', size: this.sizes.get(path) ?? file.bytes.length, modified: file.modified } };
    const names = this.paths.flatMap((each) =>
      each.startsWith(folder) ? each.slice(folder.length).split('/')[0] : [],
    );
    if (names.length === 0) return { failure: 'there is no such file or folder' };
    return { names: [...new Set(names)], stat: { kind: 'folder', size: 0, modified: 0 } };
  }
}
