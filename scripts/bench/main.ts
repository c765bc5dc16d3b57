import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { CACHE } from '../lib/paths.mjs';
import { headingOf, lineOf, machineText, writePart } from './report';
import type { Bench, Section } from './section';
import { SECTIONS } from './sections/registry';

const USAGE = `Usage: npm run bench -- [SECTION...] [--data FOLDER] [--runs N] [--keep-huge] [--write]
Sections: ${SECTIONS.map(({ name }) => name).join(', ')}`;

async function tableOf(section: Section, bench: Bench): Promise<string> {
  const lines = [headingOf(section)];
  console.log(`\n${lines[0]}`);
  for await (const row of section.run(bench)) {
    lines.push(lineOf(row));
    console.log(lines.at(-1));
  }
  return lines.join('\n');
}

async function main(): Promise<void> {
  const { values, positionals: names } = parseArgs({
    allowPositionals: true,
    options: {
      data: { type: 'string', default: join(CACHE, 'bench') },
      runs: { type: 'string', default: '3' },
      'keep-huge': { type: 'boolean', default: false },
      write: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(USAGE);
  const unknown = names.find((name) => !SECTIONS.some((section) => section.name === name));
  if (unknown) throw new Error(`There is no section "${unknown}".\n${USAGE}`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error('--runs needs a whole number from 1.');
  const folder = resolve(process.env.INIT_CWD ?? '.', values.data);
  const bench: Bench = { folder, runs: Number(values.runs), keepsHuge: values['keep-huge'] };
  mkdirSync(folder, { recursive: true });
  console.log(machineText(bench));
  if (values.write) writePart('machine', machineText(bench));
  for (const section of SECTIONS.filter(({ name }) => names.length === 0 || names.includes(name))) {
    const table = await tableOf(section, bench);
    if (values.write) writePart(section.name, table);
  }
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
