import { kindName } from '../data/convert';
import { formatCount, formatNumber, plural, printable } from '../data/wording';
import type { ArraySummary, BlockSummary, Summary } from '../engine/summary';

export function alignedRows(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
}

function arrayRow({
  name,
  on,
  type,
  tuples,
  components,
  min,
  max,
  mean,
  nonFinite,
  exactRange,
}: ArraySummary): string[] {
  const shown = (value: number | null): string => (value === null ? '-' : formatNumber(value));
  const shape = formatCount(tuples) + (components > 1 ? ` x ${components}` : '');
  const range = exactRange ?? [shown(min), shown(max)];
  return [
    printable(name),
    on,
    type,
    shape,
    ...range,
    shown(mean),
    nonFinite > 0 ? `${formatCount(nonFinite)} not finite` : '',
  ];
}

function sizeText({ points, cells, rows, trees }: BlockSummary): string {
  if (rows !== undefined) return plural(rows, 'row');
  if (!trees) return `${plural(points, 'point')}, ${plural(cells, 'cell')}`;
  const shape = `${plural(trees.count, 'tree')} of up to ${plural(trees.levels, 'level')}, branch factor ${trees.branchFactor}`;
  return `${shape}, ${plural(trees.nodes, 'node')}, ${plural(cells, 'unmasked leaf', 'unmasked leaves')}`;
}

function blockLines(block: BlockSummary): string[] {
  const { name, kind, bounds, extent, arrays } = block;
  const axes =
    bounds &&
    ['x', 'y', 'z'].map((axis, i) => `${axis} ${formatNumber(bounds[2 * i])} to ${formatNumber(bounds[2 * i + 1])}`);
  return [
    `${name ? `${printable(name)}: ` : ''}${kindName(kind)}, ${sizeText(block)}`,
    ...(extent ? [`  extent  ${extent.join(' ')}`] : []),
    ...(axes ? [`  bounds  ${axes.join(', ')}`] : []),
    ...(arrays.length > 0
      ? ['', ...alignedRows([['array', 'on', 'type', 'shape', 'min', 'max', 'mean', ''], ...arrays.map(arrayRow)])]
      : []),
  ];
}

function timeLines(times: readonly number[]): string[] {
  const [first, last] = [times.at(0), times.at(-1)].map((time) => formatNumber(time ?? NaN));
  if (times.length < 2) return times.map(() => `time ${first}`);
  return [`${plural(times.length, 'time step')}, from ${first} to ${last}`];
}

export function summaryText({ times, blocks }: Summary): string {
  const listed = blocks.map((block) =>
    blockLines({ ...block, name: [...(block.groups ?? []), block.name].join(' / ') }).join('\n'),
  );
  return [...timeLines(times), listed.join('\n\n') || 'No datasets.'].join('\n');
}
