import { nearestName } from '../../data/nearest-name';

/** Names in expressions are short, so this guesses more boldly than `nearestName`, and completes a beginning. */
export function likeliestName(written: string, known: readonly string[]): string | undefined {
  const begun = known.filter((name) => name.toLowerCase().startsWith(written.toLowerCase()));
  return (
    nearestName(written, known) ??
    (begun.length === 1 ? begun[0] : nearestName(written, known, 1 + Math.floor(written.length / 4)))
  );
}
