import { parseTree, type Node, type ParseError } from 'jsonc-parser';
import type { Content } from '../../data/dataset';
import { isTooDeep } from '../../data/json-depth';
import type { Task } from '../../data/task';
import { formatNumber, plural } from '../../data/wording';
import { lengthOf, type ByteSource, type Span } from '../../platform/byte-source';
import type { FilePath } from '../../platform/file-path';
import { replace, type Edit } from '../bytes/edits';
import { decodeByteText, readByteText } from '../bytes/text';
import type { Fold, MemberReader, OutlineNode } from '../document';
import { stemOf, type FileIndex, type Reference } from './file-index';
import { readBlocks } from './read-blocks';

const LARGEST_SERIES = 1 << 26;

export function spanOfNode({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}

export function propertyOf(object: Node | undefined, key: string): Node | undefined {
  if (object?.type !== 'object') return undefined;
  return object.children?.findLast(({ children }) => children?.[0].value === key)?.children?.[1];
}

function nameOf(entry: Node): Node | undefined {
  const name = entry.type === 'string' ? entry : propertyOf(entry, 'name');
  return name?.type === 'string' && name.value ? name : undefined;
}

/** The layout of ParaView's JSON list of time steps. */
export class SeriesIndex implements FileIndex {
  readonly format = 'series';
  readonly arrays = [];
  /** One character for each byte, so that the parser's offsets are positions in the file. */
  readonly text: string;
  readonly syntaxErrors: ParseError[] = [];
  readonly isTooDeep: boolean;
  readonly root?: Node;
  readonly list?: Node;
  readonly references: readonly Reference[];

  constructor(
    readonly source: ByteSource,
    readonly place?: FilePath,
  ) {
    this.text = readByteText(source, 0, LARGEST_SERIES).replace(/^\xef\xbb\xbf/, '   ');
    this.isTooDeep = isTooDeep(this.text);
    this.root = this.isTooDeep ? undefined : parseTree(this.text, this.syntaxErrors);
    const files = propertyOf(this.root, 'files');
    this.list = files?.type === 'array' ? files : undefined;
    const entries = this.list?.children?.filter(nameOf) ?? [];
    const times = entries.map((entry) => propertyOf(entry, 'time'));
    const hasTimes = times.every((time) => Number.isFinite(time?.value));
    this.references = entries.map((entry, index) => {
      const { start, end } = spanOfNode(nameOf(entry)!);
      const path = this.stringAt(nameOf(entry)!);
      return {
        ...{ path, name: stemOf(path), groups: [], part: '' },
        span: { start: start + 1, end: end - 1 },
        entry: spanOfNode(entry),
        time: hasTimes ? (times[index]!.value as number) : index,
        timeSpan: spanOfNode(times[index] ?? entry),
      };
    });
  }

  setPath({ span }: Reference, path: string): Edit {
    return replace(span, JSON.stringify(path).slice(1, -1));
  }

  /** Each goes with its comma. The last entry of the list is never among them. */
  remove(references: readonly Reference[]): Edit[] {
    const starts = this.list!.children!.map(({ offset }) => offset);
    const next = new Map(starts.map((start, index) => [start, starts[index + 1]]));
    return references.map(({ entry: { start, end } }) => replace({ start, end: next.get(start) ?? end }));
  }

  outline(): OutlineNode[] {
    if (!this.list) return [];
    const children = this.references.map(({ time, path, entry, span }): OutlineNode => ({
      ...{ kind: 'piece', name: `Time ${formatNumber(time!, 9)}`, detail: path },
      ...{ span: entry, heading: span, children: [] },
    }));
    const span = spanOfNode(this.list.parent!);
    const heading = spanOfNode(this.list.parent!.children![0]);
    return [{ kind: 'dataset', name: 'files', detail: plural(children.length, 'time step'), span, heading, children }];
  }

  folds(): Fold[] {
    const rest = { start: LARGEST_SERIES, end: this.source.size };
    return lengthOf(rest) > 0 ? [{ span: rest }] : [];
  }

  read(task: Task, time?: number, readMembers?: MemberReader): Promise<Content> {
    return readBlocks(this, readMembers, task, time);
  }

  private stringAt({ offset, length }: Node): string {
    const written = decodeByteText(this.text.slice(offset, offset + length));
    try {
      return JSON.parse(written) as string;
    } catch {
      // A Windows path whose backslashes are not doubled.
      return written.slice(1, -1);
    }
  }
}
