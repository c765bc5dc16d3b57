// What the language features ask and get. All text in a result is plain text.
import type { Code, Severity } from '../../diagnostics/problem';
import type { OutlineNode } from '../../formats/document';
import type { Position, Range } from '../positions';

/** The file's own text, or its header view. */
export type ViewName = 'text' | 'header';

export interface Place {
  readonly view: ViewName;
  readonly position: Position;
}

export interface Placement {
  readonly range: Range;
  readonly related: readonly Range[];
}

export interface PlacedProblem {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly repairTitle?: string;
  /** With the code, it names the problem. */
  readonly byte: number;
  readonly header: Placement;
  /** Absent if the file is too large for a text editor. */
  readonly text?: Placement;
}

export interface Report {
  readonly size: number;
  readonly header: string;
  /** Whether a text editor can show the file. */
  readonly isText: boolean;
  readonly problems: readonly PlacedProblem[];
  /** It is still being written, and its errors may be no more than that. */
  readonly isUnfinished: boolean;
}

export interface OutlineItem extends Pick<OutlineNode, 'kind' | 'name' | 'detail'> {
  readonly range: Range;
  readonly heading: Range;
  readonly children: readonly OutlineItem[];
}

export type Fact = readonly [label: string, text: string];

export interface Description {
  readonly title: string;
  readonly facts: readonly Fact[];
}

export interface Hover extends Description {
  readonly range: Range;
}

/** A reference to a file that exists. */
export interface Link {
  readonly range: Range;
  readonly path: string;
}

export interface CountHint {
  readonly position: Position;
  readonly label: string;
}

export interface Suggestion {
  readonly kind: 'element' | 'attribute' | 'value' | 'keyword';
  readonly label: string;
  /** In the editor's snippet syntax. Without it, the label is inserted as it is. */
  readonly snippet?: string;
}

export interface Completion {
  /** How many characters before the cursor a suggestion replaces. */
  readonly typed: number;
  readonly suggestions: readonly Suggestion[];
}

/** One problem, or with none named, all of them. */
export type RepairScope = Pick<PlacedProblem, 'code' | 'byte'> | undefined;

export interface TextChange {
  readonly range: Range;
  readonly before: string;
  readonly after: string;
}
