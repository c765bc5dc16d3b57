/** The operators of an expression that are spelt as words. */
export const OPERATOR_WORDS: readonly string[] = ['and', 'or', 'xor', 'not'];

/** A name that needs no quotes in an expression. */
export const PLAIN_NAME = /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u;

/** An array's name as it is written in an expression. */
export function quoteName(name: string): string {
  const isPlain = PLAIN_NAME.exec(name)?.[0] === name && !OPERATOR_WORDS.includes(name);
  return isPlain ? name : `'${name.replace(/['\\]/g, '\\$&')}'`;
}
