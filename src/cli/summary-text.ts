import { kindName } from '../data/convert';
import { formatCount, formatNumber, plural, printable } from '../data/wording';
import type { ArraySummary, BlockSummary, Summary } from '../engine/summary';

function table(rows: readonly (readonly string[])[]): string[] {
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
      ? ['', ...table([['array', 'on', 'type', 'shape', 'min', 'max', 'mean', ''], ...arrays.map(arrayRow)])]
      : []),
  ];
}

export function summaryText({ times, blocks }: Summary): string {
  const steps =
    times.length > 0
      ? [
          `${plural(times.length, 'time step')}, from ${formatNumber(times[0])} to ${formatNumber(times[times.length - 1])}`,
        ]
      : [];
  return [...steps, ...blocks.flatMap(blockLines)].join('\n');
}
