import type { Span } from '../platform/byte-source';

/** Every code, by family. Each has an entry in docs/diagnostics.md. */
export const CODES = [
  ...[
    'header-type',
    'byte-order',
    'wrong-section',
    'extent',
    'count',
    'value-type',
    'components',
    'array-length',
    'truncated',
  ],
  ...[
    'length-header',
    'offset',
    'encoding',
    'appended-start',
    'compressor',
    'base64',
    'text-mode',
    'record-markers',
    'trailing-data',
    'hdf5-damage',
  ],
  ...['one-based', 'point-id', 'cell-offsets', 'cell-counts', 'cell-type', 'file-version'],
  ...[
    'number-spelling',
    'field-overflow',
    'type-name',
    'xml-syntax',
    'missing-line',
    'keyword',
    'signature',
    'array-name',
    'text-encoding',
  ],
  ...['missing-file', 'piece-mismatch', 'extent-gap', 'duplicate-time', 'cycle', 'json-syntax'],
  ...['marker-mismatch', 'layout-mismatch', 'layout-file', 'coordinate-range', 'duplicate-coordinate'],
  ...['node-order', 'inverted-cells', 'degenerate-cells', 'axis-order', 'non-finite', 'stale-range', 'portability'],
] as const;

export type Code = (typeof CODES)[number];

/** An error is what VTK rejects or misreads. What it reads correctly is a warning at most. */
export type Severity = 'error' | 'warning' | 'hint';

/** How much of a file is decoded: nothing but text, then its points and cells, then everything. */
export const DEPTHS = ['layout', 'cells', 'values'] as const;
export type Depth = (typeof DEPTHS)[number];

export interface Problem {
  readonly code: Code;
  readonly severity: Severity;
  /** The cause with its numbers, then the remedy. */
  readonly message: string;
  /** The text that the user should change. */
  readonly span: Span;
  /** Other places with the same cause. */
  readonly related?: readonly Span[];
  /** Present if it can be repaired. */
  readonly repairTitle?: string;
}
