import type { Task } from '../data/task';
import { haveOverlap, isSpan, PatchedSource, sourceOf, type Edit } from '../formats/bytes/edits';
import type { FileDocument } from '../formats/document';
import { openDocument } from '../formats/registry';
import { lengthOf, readBytes, type ByteSource, type Span } from '../platform/byte-source';
import type { Origin } from '../platform/file-path';
import type { Finding } from './check';
import { DEPTHS, type Depth, type Problem } from './problem';
import { checksFor } from './registry';

/** A finding, and how many rounds of repairs came before it. */
interface Entry {
  readonly problem: Problem;
  readonly edits?: readonly Edit[];
  readonly round: number;
  /** The round after which its consequences are repaired too. */
  settled: number;
  readonly absorbs: readonly string[];
}

const MOST_ROUNDS = 60;
const MOST_RELATED = 20;

/** As many of the findings' repairs as can be made at once. The others are found again. */
function compatible(findings: readonly Finding[]): Finding[] {
  const editsOf = (list: readonly Finding[]): Edit[] => list.flatMap(({ repair }) => repair!.edits);
  if (!haveOverlap(editsOf(findings))) return [...findings];
  return findings.reduce<Finding[]>(
    (kept, next) => (haveOverlap(editsOf([...kept, next])) ? kept : [...kept, next]),
    [],
  );
}

/**
 * Runs a format's checks in order. When one finds a cause that can be repaired, the repair is laid over the file and
 * the checks start again, so each check sees a file that is sound in all that the earlier ones test.
 */
export class Diagnosis {
  /** The file as it is written. */
  readonly written: FileDocument;
  /** The file as the repairs so far leave it. */
  document: FileDocument;
  private readonly layers: PatchedSource[] = [];
  private readonly repaired: Entry[] = [];
  private remaining: Entry[] = [];
  private blamed = new Set<object>();
  private nextCheck = 0;

  constructor(
    source: ByteSource,
    task: Task,
    private readonly origin?: Origin,
  ) {
    this.written = this.document = openDocument(source, task, origin);
  }

  /** Looks as deep as asked, going on from where an earlier call stopped. */
  async problems(depth: Depth, task: Task): Promise<Problem[]> {
    for (;;) {
      const check = checksFor(this.document).at(this.nextCheck);
      if (!check || DEPTHS.indexOf(check.depth) > DEPTHS.indexOf(depth)) break;
      const found = await check.run({ document: this.document, task, blamed: this.blamed });
      const findings = found.map((finding) =>
        this.isStuck(finding) ? { ...finding, repair: undefined, isFinal: true } : finding,
      );
      const repairs = check.isCosmetic ? [] : compatible(findings.filter(({ repair }) => repair));
      if (repairs.length > 0) this.applyRepairs(repairs, task);
      else this.keep(findings);
    }
    const entries = [
      ...this.repaired.filter((entry) => !this.remaining.some((left) => isSame(left.problem, entry.problem))),
      ...this.remaining,
    ];
    return entries.map(({ problem }) => problem).sort((a, b) => a.span.start - b.span.start);
  }

  /** Where a span of the repaired document lies in the file as it is written. */
  toWritten(span: Span, round = this.layers.length): Span {
    return this.layers.slice(0, round).reduceRight((inner, layer) => layer.toBase(inner), span);
  }

  /** The file with every repair. */
  repairedSource(): ByteSource {
    const cosmetic = this.remaining.flatMap(({ edits }) => edits ?? []);
    return cosmetic.length > 0 ? new PatchedSource(this.document.source, cosmetic) : this.document.source;
  }

  /** The file with one problem repaired, and with the earlier ones too if its repair builds on theirs. */
  sourceWithout(problem: Problem): ByteSource {
    const entry = [...this.repaired, ...this.remaining].find((candidate) => candidate.problem === problem);
    if (!entry?.edits) return this.written.source;
    const examined = this.layers[entry.round - 1] ?? this.written.source;
    if (entry.settled > entry.round) return this.layers[entry.settled];
    const edits = entry.edits.map((edit) => this.againstWritten(edit, entry.round, examined));
    const isSeparate = edits.every((edit) => edit !== undefined);
    return isSeparate ? new PatchedSource(this.written.source, edits) : new PatchedSource(examined, entry.edits);
  }

  private againstWritten(edit: Edit, round: number, examined: ByteSource): Edit | undefined {
    const isUntouched = (span: Span): boolean => {
      const { start, end } = this.toWritten(span, round);
      if (end - start !== lengthOf(span)) return false;
      const now = readBytes(examined, span.start, span.end);
      return readBytes(this.written.source, start, end).every((byte, i) => byte === now[i]);
    };
    if (![edit, ...edit.insert.filter(isSpan)].every(isUntouched)) return undefined;
    return { ...this.toWritten(edit, round), insert: edit.insert.map((insertion) => sourceOf(insertion, examined)) };
  }

  private toEntry({ code, severity, message, span, related, repair }: Finding): Entry {
    const places = related?.slice(0, MOST_RELATED).map((place) => this.toWritten(place));
    const problem = {
      code,
      severity,
      message,
      span: this.toWritten(span),
      related: places,
      repairTitle: repair?.title,
    };
    const round = this.layers.length;
    return { problem, edits: repair?.edits, round, settled: round, absorbs: repair?.absorbs ?? [] };
  }

  /** A repair that was made before and did not help. */
  private isStuck(finding: Finding): boolean {
    if (!finding.repair) return false;
    const { problem } = this.toEntry(finding);
    return this.layers.length >= MOST_ROUNDS || this.repaired.some((entry) => isSame(entry.problem, problem));
  }

  private applyRepairs(findings: readonly Finding[], task: Task): void {
    const layer = new PatchedSource(
      this.document.source,
      findings.flatMap(({ repair }) => repair!.edits),
    );
    const document = openDocument(layer, task, this.origin);
    const earlier = [...this.repaired];
    for (const finding of findings) {
      const entry = this.toEntry(finding);
      const names = [finding.code, finding.kind, finding.repair!.title];
      const cause = earlier.findLast(({ absorbs }) => absorbs.some((name) => names.includes(name)));
      if (cause) cause.settled = entry.round;
      else this.repaired.push(entry);
    }
    this.layers.push(layer);
    this.document = document;
    this.remaining = [];
    this.blamed = new Set();
    this.nextCheck = 0;
  }

  private keep(findings: readonly Finding[]): void {
    for (const finding of findings) {
      this.remaining.push(this.toEntry(finding));
      for (const culprit of finding.blames ?? []) this.blamed.add(culprit);
    }
    this.nextCheck = findings.some(({ isFinal }) => isFinal) ? Infinity : this.nextCheck + 1;
  }
}

function isSame(a: Problem, b: Problem): boolean {
  return a.code === b.code && a.span.start === b.span.start && a.message === b.message;
}
