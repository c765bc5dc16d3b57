import type { Content } from '../../data/dataset';
import { UNWATCHED } from '../../data/task';
import { printable, quoted } from '../../data/wording';
import { summarize } from '../../engine/summary';
import type { ResultTable } from '../../filters/filter';
import { toJson, type Output } from '../command';
import { summaryText } from '../summary-text';
import type { Request } from './options';
import { tableJson, tableText } from './tables';

/** What standard output gets. Making it decodes every array. */
export async function reportOf(
  { isJson, target }: Request,
  content: Content,
  tables: readonly ResultTable[] = [],
): Promise<string> {
  const summary = await summarize(content, UNWATCHED);
  if (isJson)
    return toJson({ ...summary, ...(tables.length > 0 && { tables: await Promise.all(tables.map(tableJson)) }) });
  const ending =
    target === undefined ? await Promise.all(tables.map(tableText)) : [`Wrote ${printable(target, 4096)}.`];
  return [summaryText(summary), ...ending].join('\n\n');
}

export function droppedNotes(dropped: readonly string[]): string[] {
  if (dropped.length === 0) return [];
  const [names, them] = [dropped.map(quoted).join(', '), dropped.length > 1 ? 'them' : 'it'];
  return [`Not all blocks have ${names}, so the result lacks ${them}. A .vtm keeps every array.`];
}

/** Many steps or pieces have the same things to say. */
export function withoutRepeats(output: Output): Output {
  const said = new Set<string>();
  return { ...output, err: (text) => void (said.has(text) || (said.add(text) && output.err(text))) };
}
