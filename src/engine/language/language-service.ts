import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { formatCount, plural } from '../../data/wording';
import type { Depth, Problem } from '../../diagnostics/problem';
import { expectedValues } from '../../diagnostics/sizes/evidence';
import { PayloadError } from '../../formats/bytes/payload-error';
import type { FileDocument, OutlineNode } from '../../formats/document';
import { follow, isIndex, type Reference } from '../../formats/indexes/file-index';
import type { ByteSource, Span } from '../../platform/byte-source';
import type { OpenFile } from '../open-file';
import type { Position, Range } from '../positions';
import { describeReference } from '../runs/describe-reference';
import { mayBeUnfinished } from '../runs/reading';
import { completeLegacy } from './complete-legacy';
import { completeXml } from './complete-xml';
import { describeArray, heldValues } from './describe-array';
import { describeValue, wordAt } from './describe-value';
import { HeaderView } from './header-view';
import { contains, layoutOf, type Layout, type PlacedArray } from './layout';
import type * as results from './results';
import { isText, textChange } from './text-repair';
import { LARGEST_TEXT, TextView, type View } from './view';

/** What the features read, for the problems that are known so far. */
interface State {
  readonly document: FileDocument;
  readonly problems: readonly Problem[];
  readonly layout: Layout;
  readonly header: HeaderView;
}

function spansOf(node: OutlineNode): Span[] {
  return [node.span, node.heading, ...node.children.flatMap(spansOf)];
}

function placer(view: View, problems: readonly Problem[]): (problem: Problem) => results.Placement {
  const rangeOf = view.rangesOf(problems.flatMap(({ span, related = [] }) => [span, ...related]));
  return ({ span, related = [] }) => ({ range: rangeOf(span), related: related.map(rangeOf) });
}

/** The language features of one state of a file, in its own text and in its header view. */
export class LanguageService {
  private state?: State;
  private text?: TextView;
  private readonly descriptions = new WeakMap<PlacedArray, results.Description>();

  constructor(private readonly file: OpenFile) {}

  async report(depth: Depth, task: Task): Promise<results.Report> {
    const { problems, header } = await this.examine(task, depth);
    const inHeader = placer(header, problems);
    const inText = this.source(task).size <= LARGEST_TEXT ? placer(this.textView(task), problems) : undefined;
    return {
      size: this.file.size,
      header: header.text,
      isText: isText(this.file.diagnosis(task)),
      isUnfinished: problems.some(mayBeUnfinished) && this.file.isGrowing(),
      problems: problems.map((problem) => {
        const { code, severity, message, repairTitle, span } = problem;
        return {
          code,
          severity,
          message,
          repairTitle,
          byte: span.start,
          header: inHeader(problem),
          text: inText?.(problem),
        };
      }),
    };
  }

  async outline(name: results.ViewName, task: Task): Promise<results.OutlineItem[]> {
    const { layout, view } = await this.look(name, task);
    const rangeOf = view.rangesOf(layout.outline.flatMap(spansOf));
    const itemOf = ({ kind, name, detail, span, heading, children }: OutlineNode): results.OutlineItem => ({
      ...{ kind, name, detail },
      range: rangeOf(span),
      heading: rangeOf(heading),
      children: children.map(itemOf),
    });
    return layout.outline.map(itemOf);
  }

  async hover({ view: name, position }: results.Place, task: Task): Promise<results.Hover | undefined> {
    const { layout, view } = await this.look(name, task);
    const { byte, isFolded } = view.byteAt(position);
    const rangeOf = (span: Span): Range => view.rangesOf([span])(span);
    const listed = this.references(task).find(({ entry }) => contains(entry, byte));
    if (listed) return { ...describeReference(this.file.place!, listed.reference, task), range: rangeOf(listed.entry) };
    const fold = layout.folds.find(({ span }) => contains(span, byte));
    const array = fold?.array ?? layout.arrays.find(({ declaration }) => contains(declaration, byte));
    if (!array) return undefined;
    const { payload, type } = array.written;
    if (fold?.array && !isFolded && payload.encoding === 'ascii' && type !== 'String') {
      const word = wordAt(this.source(task), array.values, byte);
      return word && { ...(await describeValue(this.source(task), layout, array, byte, task)), range: rangeOf(word) };
    }
    if (!this.descriptions.has(array)) this.descriptions.set(array, await describeArray(array, task));
    return { ...this.descriptions.get(array)!, range: rangeOf(fold?.array ? fold.span : array.declaration) };
  }

  async links(name: results.ViewName, task: Task): Promise<results.Link[]> {
    const { view } = await this.look(name, task);
    const references = this.references(task);
    const rangeOf = view.rangesOf(references.map(({ span }) => span));
    return references.flatMap(({ reference, span }) => {
      const place = follow(this.file.place!, reference.path);
      return place.stat()?.kind === 'file' ? [{ range: rangeOf(span), path: place.path }] : [];
    });
  }

  /** How many values each array that is declared within `range` holds. */
  async counts(
    { view: name, range }: { view: results.ViewName; range: Range },
    task: Task,
  ): Promise<results.CountHint[]> {
    const { layout, view } = await this.look(name, task);
    const [from, to] = [view.byteAt(range.start).byte, view.byteAt(range.end).byte];
    const arrays = layout.arrays.filter(({ declaration }) => declaration.end >= from && declaration.start <= to);
    const rangeOf = view.rangesOf(arrays.map(({ declaration }) => declaration));
    const hints: results.CountHint[] = [];
    for (const { written, declaration } of arrays) {
      // Such an array's line is its size already.
      if (written.payload.layout) continue;
      try {
        const [held, expected] = [await heldValues(written, task), expectedValues(written)];
        const mismatch = expected === undefined || expected === held ? '' : `, needs ${formatCount(expected)}`;
        hints.push({ position: rangeOf(declaration).end, label: plural(held, 'value') + mismatch });
      } catch (error) {
        // Damaged strings cannot be counted, and the array's problem says why.
        if (!(error instanceof PayloadError)) throw error;
      }
    }
    return hints;
  }

  complete({ position, isLegacy }: { position: Position; isLegacy: boolean }, task: Task): results.Completion {
    return (isLegacy ? completeLegacy : completeXml)(this.source(task), this.textView(task).byteAt(position).byte);
  }

  /** The bytes of the file without one of its problems, or without all that can be repaired. */
  async repaired(scope: results.RepairScope, task: Task): Promise<ByteSource> {
    const problems = (await this.file.problems('values', task)).filter(({ repairTitle }) => repairTitle);
    const chosen = problems.find(({ code, span }) => !scope || (code === scope.code && span.start === scope.byte));
    if (!chosen)
      throw new LensError(scope ? 'The file no longer has this problem.' : 'Nothing in this file can be repaired.');
    return scope ? this.file.diagnosis(task).sourceWithout(chosen) : this.file.repaired(task);
  }

  /** A repair as an edit in a text editor, where one can make it. */
  async repairText(scope: results.RepairScope, task: Task): Promise<results.TextChange | undefined> {
    const repaired = await this.repaired(scope, task);
    const isRecoded = this.source(task).size !== this.file.size;
    return isText(this.file.diagnosis(task)) && !isRecoded ? textChange(this.source(task), repaired) : undefined;
  }

  /** The files that an index means, at the text that names them. */
  private references(task: Task): { reference: Reference; span: Span; entry: Span }[] {
    const diagnosis = this.file.diagnosis(task);
    const { document } = diagnosis;
    return (isIndex(document) && document.place ? document.references : []).map((reference) => ({
      reference,
      span: diagnosis.toWritten(reference.span),
      entry: diagnosis.toWritten(reference.entry),
    }));
  }

  private source(task: Task): ByteSource {
    return this.file.diagnosis(task).written.source;
  }

  private textView(task: Task): TextView {
    return (this.text ??= new TextView(this.source(task)));
  }

  private async look(name: results.ViewName, task: Task): Promise<{ layout: Layout; view: View }> {
    const { layout, header } = this.state ?? (await this.examine(task, 'layout'));
    return { layout, view: name === 'header' ? header : this.textView(task) };
  }

  private async examine(task: Task, depth: Depth): Promise<State> {
    const problems = await this.file.problems(depth, task);
    const diagnosis = this.file.diagnosis(task);
    const { document } = diagnosis;
    const layout = this.state?.document === document ? this.state.layout : layoutOf(diagnosis);
    const header = new HeaderView(
      this.source(task),
      layout.folds,
      problems.map(({ span }) => span),
    );
    return (this.state = { document, problems, layout, header });
  }
}
