import { UNWATCHED } from '../data/task';
import { printable } from '../data/wording';
import type { Code, Severity } from '../diagnostics/problem';
import { withSeverities, type SeverityChoices } from '../diagnostics/severities';
import type { OpenFile } from '../engine/open-file';
import { excerptAt, positionsOf } from '../engine/positions';
import type { ReadingChoices } from '../platform/file-path';
import type { FileQueue } from './file-queue';
import { withFile } from './input';

export interface Diagnostic {
  readonly file: string;
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly byte: number;
  readonly line: number;
  readonly column: number;
  readonly fixable: boolean;
}

interface Checked {
  readonly diagnostic: Diagnostic;
  readonly text: string;
}

/** One file's problems, as JSON and as text. The files that it lists join the queue. */
export function checkFile(
  path: string,
  choices: SeverityChoices,
  reading: ReadingChoices,
  queue: FileQueue,
): Promise<Checked[]> {
  const job = async (file: OpenFile): Promise<Checked[]> => {
    const problems = withSeverities(await file.problems('values', UNWATCHED), choices);
    queue.addListed(path, file);
    const { source, isBinary } = file.diagnosis(UNWATCHED).written;
    const positions = positionsOf(source, isBinary ? [] : problems.map(({ span }) => span.start));
    return problems.map(({ code, severity, message, span, repairTitle }) => {
      const { line, character } = positions.get(span.start) ?? { line: 0, character: 0 };
      const [byte, column] = [file.byteOnDisk(span.start), character + 1];
      const { before, marked, after } = excerptAt(source, span);
      const [left, middle, right] = [before, marked, after].map((part) => printable(part.replaceAll('\t', ' '), 200));
      const heading = `${printable(path, 4096)}:${line + 1}:${column}: ${severity}: ${message} [${code}]`;
      const excerpt =
        left + middle + right && !isBinary
          ? `\n    ${left}${middle}${right}\n    ${' '.repeat(left.length)}${'^'.padEnd(middle.length, '~')}`
          : '';
      return {
        diagnostic: {
          file: path,
          code,
          severity,
          message,
          byte,
          line: line + 1,
          column,
          fixable: repairTitle !== undefined,
        },
        text: heading + excerpt,
      };
    });
  };
  return withFile(path, job, reading);
}
