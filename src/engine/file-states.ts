import { BUDGET } from '../data/budget';
import { memorySource } from '../platform/byte-source';
import type { FilePath } from '../platform/file-path';
import { DrawingMemory } from './drawing/scenes';
import type { Save } from './export';
import { FileService } from './file-service';
import { OpenFile } from './open-file';
import { SETTLING_MILLISECONDS } from './runs/growth';
import type { Members } from './runs/members';
import { areCurrent, StampedPath } from './runs/stamps';
import type { FileInput } from './worker-messages';

/** Opens the states of a file one after another, and carries over all that a change leaves valid. */
export class FileStates {
  private memory = new DrawingMemory();
  private settled?: { readonly file: OpenFile; readonly place: StampedPath };

  constructor(
    private readonly members: Members,
    private readonly placeOf: (path: string, roots: FileInput['roots']) => FilePath,
    private readonly save: Save,
  ) {}

  open(input: FileInput): FileService {
    [BUDGET.bytes, BUDGET.evicts] = [input.memoryBudget ?? Infinity, input.memoryBudget !== undefined];
    const { reducer } = this.members;
    this.members.reduce(input.choices?.reduction);
    if (this.members.reducer !== reducer) this.memory = new DrawingMemory();
    const place = input.path === undefined ? undefined : this.placeOf(input.path, input.roots);
    const placeOf = (address: string): FilePath => this.placeOf(address, input.roots);
    return new FileService(
      this.fileFor(input, place),
      this.save,
      place && new StampedPath(place),
      this.memory,
      placeOf,
    );
  }

  private fileFor({ name, bytes, choices, roots }: FileInput, disk: FilePath | undefined): OpenFile {
    const before = [this.settled?.file.choices, this.settled?.place.roots];
    const settled = JSON.stringify([choices, roots]) === JSON.stringify(before) ? this.settled : undefined;
    // A new file in the folder, such as the next step, changes nothing in this one.
    if (!bytes && settled && disk?.path === settled.place.path && areCurrent(settled.place.stamps, disk))
      return settled.file;
    const place = disk && new StampedPath(disk);
    const file = new OpenFile(name, bytes ? memorySource(bytes) : place!.open(), place, choices, this.members);
    file.isEdited = bytes !== undefined;
    // Two writes within one tick of a file system's clock leave the same stamp.
    const isSettled = !bytes && Date.now() - (place?.stat()?.modified ?? Infinity) > SETTLING_MILLISECONDS;
    this.settled = isSettled ? { file, place: place! } : undefined;
    return file;
  }
}
