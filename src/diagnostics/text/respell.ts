/** One way in which programs write numbers that VTK does not read. */
export interface Misspelling {
  readonly pattern: RegExp;
  readonly replace: (match: string, ...groups: string[]) => string;
  /** Completes "<the token> ...". */
  readonly cause: string;
  readonly remedy: string;
  readonly title: string;
  readonly appliesTo?: 'reals' | 'integers';
}

/** Of the repeats in one text, once they are written out. */
const MOST_REPEATED_CHARACTERS = 2 ** 27;

const REPEATS: Misspelling = {
  pattern: /(?<!\S)(\d+)\*([^\s*]+)(?!\S)/g,
  replace: (_, count, value) => `${value} `.repeat(Number(count)).trimEnd(),
  cause: 'is a repeat count from list-directed output',
  remedy: 'Write with an explicit format',
  title: 'Write out the repeated values',
};

/** A few characters can stand for any number of values. */
function repeatsFit(text: string, expected: number): boolean {
  let [values, characters] = [0, 0];
  for (const [, count, value] of text.matchAll(REPEATS.pattern)) {
    values += Number(count);
    characters += Number(count) * (value.length + 1);
  }
  return values <= Math.max(2 ** 16, 16 * expected) && characters <= MOST_REPEATED_CHARACTERS;
}

const WRAPPERS: Misspelling = {
  pattern: /(?:\b(?:np|numpy|torch|jnp)\.\w+|\barray|\btensor|\bFloat\d+)[([]|,?\s*dtype=[\w.]+|[()[\]{}]/g,
  replace: (match) => (match.length > 1 || match === ')' ? '' : ' '),
  cause: 'is the printed form of an object, not a bare number',
  remedy: 'Format each number yourself, as in f"{x:.9g}"',
  title: 'Keep only the numbers',
};

const DECIMAL_COMMA: Misspelling = {
  pattern: /(?<=\d),(?=\d)/g,
  replace: () => '.',
  cause: 'has a decimal comma',
  remedy: 'Write numbers in the "C" locale',
  title: 'Change decimal commas to points',
};

const LOST_EXPONENT_LETTER: Misspelling = {
  pattern: /(?<=\d\.\d{0,40}|\.\d{1,40})[+-]\d{3}(?![\d.eE])/g,
  replace: (match) => `E${match}`,
  cause: 'is how Fortran writes an exponent of three digits, and VTK reads it as two numbers',
  remedy: 'Give the exponent its width, as in ES25.16E3',
  title: 'Insert the E of the exponents',
  appliesTo: 'reals',
};

/** Numbers of one format that filled their fields: the last shows how many decimals each has. */
function splitRunTogether(token: string): string {
  const [, decimals, exponent] = /\.(\d*)(?:[eE][+-]?(\d+))?$/.exec(token) ?? [];
  if (decimals === undefined) return token;
  const ending = new RegExp(
    `\\.\\d{${decimals.length}}${exponent ? `[eE][+-]?\\d{${exponent.length}}` : ''}(?=[\\d.])`,
    'g',
  );
  return token.replace(ending, '$& ');
}

/** In the order in which they are undone. */
const MISSPELLINGS: readonly Misspelling[] = [
  {
    pattern: /\0+/g,
    replace: () => ' ',
    cause: 'holds NUL bytes, such as a string of fixed length is padded with',
    remedy: 'Trim the string before writing it',
    title: 'Remove the NUL bytes',
  },
  {
    pattern: /(?<![\w.])([+-]?)(?:(infinity|1\.#inf\d*)|nan\(\w*\)|1\.#(?:ind|[qs]nan)\d*|[qs]nan|nan[qs])(?!\w)/gi,
    replace: (_, sign, infinity) => (infinity ? `${sign}inf` : 'nan'),
    cause: 'is a spelling of infinity or NaN that VTK does not read',
    remedy: 'Write inf or nan, or write the array in binary',
    title: 'Write inf and nan',
    appliesTo: 'reals',
  },
  {
    pattern: /(?:\\[nrt])+/g,
    replace: () => ' ',
    cause: 'has a backslash and a letter where a line end or a tab was meant',
    remedy: "Write the character itself, as new_line('a') gives it in Fortran",
    title: 'Change the escapes to blanks',
  },
  WRAPPERS,
  {
    pattern: /\xe2\x88\x92|\xe2\x80\x93|\xc2?\xa0/g,
    replace: (match) => (match.endsWith('\xa0') ? ' ' : '-'),
    cause: 'has a typographic minus sign or space',
    remedy: 'Use the ASCII ones',
    title: 'Use ASCII signs and spaces',
  },
  DECIMAL_COMMA,
  {
    pattern: /[,;]([ \t]?)/g,
    replace: () => ' ',
    cause: 'has punctuation between its numbers',
    remedy: 'Separate numbers with white space only',
    title: 'Separate the numbers with blanks',
  },
  {
    pattern: /(?<=[\d.])[dDqQ](?=[+-]?\d)/g,
    replace: () => 'E',
    cause: "has Fortran's exponent letter D, at which VTK stops",
    remedy: 'Write with the E or ES descriptor',
    title: 'Change the exponent letters to E',
  },
  LOST_EXPONENT_LETTER,
  REPEATS,
  {
    pattern: /(?<!\S)(?=\S*\.\S*\.)[\d.eE+-]{4,4000}(?!\S)/g,
    replace: splitRunTogether,
    cause: 'is several numbers that filled their fields and ran together',
    remedy: 'Put a blank between them, as in (*(1X,ES15.8))',
    title: 'Separate the numbers',
    appliesTo: 'reals',
  },
  {
    pattern: /(?<=[\d.])(?:[fFlL]|_\w{1,2})(?!\S)/g,
    replace: () => '',
    cause: 'has the suffix of a literal in source code',
    remedy: 'Write the bare number',
    title: 'Remove the suffixes',
  },
  {
    pattern: /(?<!\S)(?:(T|true|\.true\.)|F|false|\.false\.)(?!\S)/gi,
    replace: (_, isTrue) => (isTrue ? '1' : '0'),
    cause: 'is a logical value',
    remedy: 'Write 1 and 0',
    title: 'Write 1 and 0',
  },
  {
    pattern: /(?<!\S)[+-]?(?:\d+\.\d*(?:[eE][+-]?\d+)?|\.\d+(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+)(?!\S)/g,
    replace: (match) => (Number.isSafeInteger(Number(match)) ? String(Number(match)) : match),
    cause: 'is written as a real number where integers belong, and VTK stops at it',
    remedy: 'Write integers with an integer format',
    title: 'Write the numbers as integers',
    appliesTo: 'integers',
  },
];

interface Respelling {
  readonly text: string;
  /** The first misspelling, and the index in the old text of the word that has it. */
  readonly first?: { readonly rule: Misspelling; readonly index: number; readonly word: string };
}

function wordAt(text: string, index: number): { index: number; word: string } {
  const start = index - /\S*$/.exec(text.slice(Math.max(0, index - 40), index))![0].length;
  return { index: start, word: /^.?\S*/s.exec(text.slice(start, start + 80))![0] };
}

function firstChange(before: string, after: string): number {
  let index = 0;
  while (index < before.length && before[index] === after[index]) index++;
  return index;
}

/** Takes and gives text with one character for each byte. It is about `expected` values. */
export function respell(written: string, rules: readonly Misspelling[], expected = 0): Respelling {
  let text = written;
  let first: Respelling['first'];
  for (const rule of rules) {
    if (rule === REPEATS && !repeatsFit(text, expected)) continue;
    const changed = text.replace(rule.pattern, rule.replace);
    if (!first && changed !== text) first = { rule, ...wordAt(text, firstChange(text, changed)) };
    text = changed;
  }
  return { text, first };
}

/** The ways to read a text, the likeliest first: a comma may be a decimal one, and `1.5-100` may be two numbers. */
export function readingsFor(isReal: boolean, sample: string): Misspelling[][] {
  const rules = MISSPELLINGS.filter(({ appliesTo }) => appliesTo !== (isReal ? 'integers' : 'reals'));
  const without = (unwanted: Misspelling): Misspelling[] => rules.filter((rule) => rule !== unwanted);
  const hasDecimalCommas = !/\.|,\d+,\d/.test(sample) && (isReal || /,0+\b/.test(sample));
  const readings = hasDecimalCommas ? [rules, without(DECIMAL_COMMA)] : [without(DECIMAL_COMMA)];
  return [...readings, readings[0].filter((rule) => rule !== LOST_EXPONENT_LETTER)];
}
