// The messages of the viewer's pipeline panel.
import type { CellFault } from './data/cells/cell-fault';
import type { FilterSummary, Given } from './data/parameters';
import type { Regions } from './data/regions';
import type { SavedPipeline, Step } from './data/steps';
import type { DataSummary, Part } from './protocol';

/** Why a step cannot apply. */
export interface StepFault {
  readonly message: string;
  readonly parameter?: string;
  /** In an expression: the text, and the characters of it that are at fault. */
  readonly place?: { readonly text: string; readonly start: number; readonly end: number };
}

export interface ResultTableSummary {
  readonly name: string;
  readonly rows: number;
  readonly plotAlong?: string;
  readonly selectsBy?: string;
}

/** What came of a part's last step. It has either `data` or a `fault`. */
export interface Result {
  readonly kind: 'result';
  /** Values that suit the data, for the parameters that the step leaves out. */
  readonly suggested?: Given;
  readonly fault?: StepFault;
  readonly data?: DataSummary;
  readonly notes?: readonly string[];
  readonly tables?: readonly ResultTableSummary[];
  readonly regions?: Regions;
  readonly isReduced?: boolean;
  readonly keepsCells?: boolean;
  readonly marksInput?: boolean;
  /** Where the result depends on other files or times: the same for as long as those are. */
  readonly stamp?: string;
}

export interface Filters {
  readonly kind: 'filters';
  readonly filters: readonly FilterSummary[];
}

export type PipelineRequest = { readonly kind: 'filters' } | { readonly kind: 'result'; readonly part: Part };

export type PipelineReply = Filters | Result;

export type PipelineMessage =
  /** The page can take orders. */
  | { readonly type: 'ready' }
  | { readonly type: 'savePipeline'; readonly pipeline: SavedPipeline }
  | { readonly type: 'loadPipeline' }
  /** Without `png`, the view has no picture. */
  | { readonly type: 'savePicture'; readonly png?: Uint8Array }
  | { readonly type: 'chooseFile'; readonly step: string; readonly parameter: string };

/** What a dialog or a command asks of the viewer. */
export type PipelineOrder =
  | { readonly type: 'setPipeline'; readonly pipeline: SavedPipeline }
  | { readonly type: 'addStep'; readonly step: Step }
  | { readonly type: 'editStep'; readonly step: string; readonly values: Given }
  | { readonly type: 'showCells'; readonly fault: CellFault }
  /** To do what its button of this name does. */
  | { readonly type: 'press'; readonly action: 'savePipeline' | 'loadPipeline' | 'export' | 'savePicture' };
