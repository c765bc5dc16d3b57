import { visit } from 'jsonc-parser';
import { DEEPEST_NESTING } from './limits';

export const TOO_DEEP = `its lists and objects are nested more than ${DEEPEST_NESTING} deep`;

/** Asks the parser itself, since brackets in strings, or ones that do not match, would mislead a count. */
export function isTooDeep(json: string): boolean {
  let depth = 0;
  const enter = (): void => {
    if (++depth > DEEPEST_NESTING) throw new RangeError(TOO_DEEP);
  };
  const leave = (): void => void depth--;
  try {
    visit(json, { onArrayBegin: enter, onObjectBegin: enter, onArrayEnd: leave, onObjectEnd: leave });
    return false;
  } catch (error) {
    if (error instanceof RangeError) return true;
    throw error;
  }
}
