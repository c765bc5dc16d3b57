/** What a section is told. */
export interface Bench {
  /** Where data is written, and found again by later runs. */
  readonly folder: string;
  /** How often each timing is taken. */
  readonly runs: number;
  /** Whether the files of several gigabytes stay. */
  readonly keepsHuge: boolean;
}

export interface Row {
  readonly what: string;
  readonly measured: string;
  readonly target?: string;
  /** Absent where there is no target, or no VTK to compare with. */
  readonly isMet?: boolean;
}

export interface Section {
  /** Chooses it on the command line, and marks its table in docs/performance.md. */
  readonly name: string;
  readonly title: string;
  run(bench: Bench): AsyncIterable<Row> | Iterable<Row>;
}

export const MEGABYTE = 1e6;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

export function repeated<T>({ runs }: Bench, measure: () => T): T[] {
  return Array.from({ length: runs }, measure);
}

export function timeText(seconds: number): string {
  return seconds < 1 ? `${Math.round(1000 * seconds)} ms` : `${seconds.toFixed(2)} s`;
}

export function sizeText(bytes: number): string {
  return `${Math.round(bytes / MEGABYTE).toLocaleString('en')} MB`;
}

/** A time beside VTK's, which may be `most` times as long. */
export function ratioRow(what: string, seconds: number, reference: number | undefined, most?: number): Row {
  const target = most === undefined ? undefined : `${most.toFixed(2)} of VTK`;
  if (reference === undefined) return { what, target, measured: timeText(seconds) };
  const measured = `**${(seconds / reference).toFixed(2)}**: ${timeText(seconds)} against ${timeText(reference)}`;
  return { what, target, measured, isMet: most === undefined ? undefined : seconds <= most * reference };
}

export function memoryRow(what: string, bytes: number, most: number, detail = ''): Row {
  return { what, target: sizeText(most), measured: `**${sizeText(bytes)}**${detail}`, isMet: bytes <= most };
}
