import { runCli } from '../../src/cli/cli';
import type { Summary } from '../../src/engine/summary';

export async function cli(...args: string[]) {
  const [out, err]: string[][] = [[], []];
  const status = await runCli(args, { out: (text) => out.push(text), err: (text) => err.push(text) });
  return { status, out: out.join('\n'), err: err.join('\n') };
}

export async function summaryFrom(...args: string[]): Promise<Summary> {
  return JSON.parse((await cli(...args, '--json')).out);
}
