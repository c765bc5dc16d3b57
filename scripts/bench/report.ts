import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { vtkVersion } from './processes';
import type { Bench, Row, Section } from './section';

const PAGE = 'docs/performance.md';
const END = '<!-- bench end -->';

export function headingOf({ name, title }: Section): string {
  return `### ${title} (\`${name}\`)\n\n| what | at most | measured | met |\n|---|---|---|---|`;
}

export function lineOf({ what, target = '', measured, isMet }: Row): string {
  return `| ${what} | ${target} | ${measured} | ${isMet === undefined ? '' : isMet ? 'yes' : '**no**'} |`;
}

export function machineText({ runs }: Bench): string {
  const reference = vtkVersion() ? `VTK ${vtkVersion()}` : 'no VTK';
  const count = runs > 1 ? `Medians of ${runs} runs` : 'One run';
  return `${count} on ${availableParallelism()} cores of ${cpus()[0].model}, with Node ${process.versions.node} and ${reference}.`;
}

/** Replaces what stands between a pair of markers in the page. A part that has none yet goes last. */
export function writePart(name: string, text: string): void {
  const page = readFileSync(PAGE, 'utf8');
  const opening = `<!-- bench ${name} -->`;
  const start = page.includes(opening) ? page.indexOf(opening) : page.indexOf(END);
  if (start < 0) throw new Error(`${PAGE} lacks the line ${END}.`);
  const end = page.includes(opening) ? page.indexOf('<!-- bench ', start + 1) : start;
  writeFileSync(PAGE, `${page.slice(0, start)}${opening}\n\n${text}\n\n${page.slice(end)}`);
}
