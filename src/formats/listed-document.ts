import type { Fold, OutlineNode } from './document';
import type { StoredArray } from './stored-array';

/** The lines that stand for a file in its header view, with their outline and the arrays that hovers describe. */
export interface Lines {
  readonly arrays: readonly StoredArray[];
  readonly outline: OutlineNode[];
  readonly folds: Fold[];
}

/** A file with no text of its own, which is shown as a listing. */
export abstract class ListedDocument {
  readonly isBinary = true;
  protected abstract readonly listing: Lines;

  get arrays(): readonly StoredArray[] {
    return this.listing.arrays;
  }

  outline(): OutlineNode[] {
    return this.listing.outline;
  }

  folds(): Fold[] {
    return this.listing.folds;
  }
}
