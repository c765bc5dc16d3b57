import { mkdirSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after } from 'node:test';

export type Files = Readonly<Record<string, string | Uint8Array>>;

const ROOT = mkdtempSync(join(tmpdir(), 'vtk-lens-'));
after(() => rmSync(ROOT, { recursive: true, force: true }));
let writes = 0;

/** A folder that is removed when the tests end. */
export class Scratch {
  readonly folder = mkdtempSync(join(ROOT, 'case-'));

  constructor(files: Files = {}) {
    this.write(files);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  /** The files seem long finished, unless they are to seem still growing. No two writes have one time. */
  write(files: Files, isGrowing = false): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
      if (!isGrowing) utimesSync(this.path(name), 1e9 + ++writes, 1e9 + writes);
    }
  }
}
