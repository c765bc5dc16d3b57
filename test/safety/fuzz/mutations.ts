import type { Dice } from '../../diagnostics/generator/dice';

/** Files are held as text with one character for each byte. */
export type Mutation = (file: string, dice: Dice) => string;

const NUMBERS = ['0', '-1', '1', '2', '255', '65536', '2147483648', '99999999999', '1e15', '1e308', '0.5', 'nan', ''];
const WORDS = [0, 1, -1, -8, 255, 65536, 2 ** 27, 2 ** 31 - 1, -(2 ** 31)];
const ODD_TEXTS = ['\x1b[2J', '\0', '\r', '\n', '\xff', '"', '\\', '__proto__', 'constructor', '../', '&#7;', '%1B'];

export function spliced(file: string, at: number, length: number, text = ''): string {
  return file.slice(0, at) + text + file.slice(at + length);
}

export function atMatch(pattern: RegExp, change: (match: string, dice: Dice) => string): Mutation {
  return (file, dice) => {
    const match = dice.pick([...file.matchAll(pattern)]);
    return match ? spliced(file, match.index, match[0].length, change(match[0], dice)) : file;
  };
}

/** What a file declares is mostly near its start. */
function somewhere(file: string, dice: Dice): number {
  return dice.between(0, Math.max(0, Math.min(file.length, dice.pick([256, 4096, Infinity])) - 1));
}

export const MUTATIONS: Readonly<Record<string, Mutation>> = {
  cut: (file, dice) => file.slice(0, somewhere(file, dice)),
  flip(file, dice) {
    const at = somewhere(file, dice);
    return spliced(file, at, 1, String.fromCharCode(file.charCodeAt(at) ^ (1 << dice.between(0, 7))));
  },
  lose: (file, dice) => spliced(file, somewhere(file, dice), dice.between(1, dice.pick([4, 200]))),
  splice(file, dice) {
    const from = somewhere(file, dice);
    const text = file.slice(from, from + dice.between(1, 300));
    return spliced(file, somewhere(file, dice), dice.pick([0, text.length]), text);
  },
  word(file, dice) {
    const bytes = Buffer.from(Int32Array.of(dice.pick(WORDS)).buffer);
    return spliced(
      file,
      somewhere(file, dice) & ~3,
      4,
      (dice.chance(0.3) ? bytes.reverse() : bytes).toString('latin1'),
    );
  },
  number: atMatch(/(?<![\w.+/])-?\d+(?![\w.+/])/g, (_, dice) => dice.pick(NUMBERS)),
  size: atMatch(/(?<=[A-Za-z]+(?:="|": ?\[?|': \(| ))\d+/g, (_, dice) => dice.pick(NUMBERS)),
  name: atMatch(/\b[A-Za-z_]{3,20}\b/g, (name, dice) => dice.pick([name, '']) + dice.pick(ODD_TEXTS)),
  line: atMatch(/^.*\n/gm, (line, dice) => dice.pick(['', line + line])),
};
