import { mapAhead } from '../../data/lacking';
import { formatCount, quoted } from '../../data/wording';
import { follow, withForwardSlashes, type FileIndex, type Reference } from '../../formats/indexes/file-index';
import { error, groupBy, merge, warning, type Examination, type Finding } from '../check';
import { PathGuesser, type Guess } from './path-guesses';

const MOST_GUESSED = 5000;

function others(count: number, one: string, many: string): string {
  return count === 0 ? '' : count === 1 ? ` ${one}` : ` ${formatCount(count)} ${many}`;
}

/** A guess must lead to a file that no other entry has, or might have. */
function guessesFor(index: FileIndex, missing: readonly Reference[]): Map<string, Guess> {
  const place = index.place!;
  const guesser = new PathGuesser(place.join('..'));
  const taken = new Set([place.path, ...index.references.map(({ path }) => follow(place, path).path)]);
  const paths = [...new Set(missing.map(({ path }) => path))].slice(0, MOST_GUESSED);
  const guessed = mapAhead(paths, (path) => {
    const guess = guesser.guess(path);
    return guess && !taken.has(follow(place, guess.path).path) ? [[path, guess] as const] : [];
  }).flat();
  return new Map(groupBy(guessed, ([, { path }]) => path).flatMap((claims) => (claims.length === 1 ? claims : [])));
}

export function checkPaths({ document: index, task }: Examination<FileIndex>): Finding[] {
  const { place, references } = index;
  if (!place) return [];
  const areMissing = mapAhead(references, ({ path }, number) => {
    task.report('Looking for files', number / references.length);
    return follow(place, path).stat()?.kind !== 'file';
  });
  const missing = references.filter((_, number) => areMissing[number]);
  if (missing.length === 0) return [];
  const guesses = guessesFor(index, missing);
  const findings = missing.map((reference): Finding => {
    const { path, span } = reference;
    const guess = guesses.get(path);
    const refusal = guess ? undefined : follow(place, path).refusal?.();
    if (refusal) return error('missing-file', span, `${quoted(path)} ${refusal}.`);
    if (guess?.isDoubtful) {
      const message = `There is no file ${quoted(path)}. If ${quoted(guess.path)} is meant, write that.`;
      return error('missing-file', span, message);
    }
    if (guess) {
      const repair = { title: 'Correct the path', edits: [index.setPath(reference, guess.path)] };
      const message = `There is no file ${quoted(path)}, but there is ${quoted(guess.path)}. ${guess.cause}.`;
      return error('missing-file', span, message, { repair });
    }
    if (/^([a-z][a-z\d+.-]+:\/\/|\\\\)/i.test(path)) {
      const message = `${quoted(path)} is an address on a network, which is never opened. Give the path of a copy, from the folder of ${quoted(place.name)}.`;
      return error('missing-file', span, message);
    }
    const message = follow(place, path).stat()
      ? `${quoted(path)} is not a regular file. Name a data file.`
      : `There is no file ${quoted(path)}, as seen from the folder of ${quoted(place.name)}. It was never written, or was not copied with the others.`;
    return error('missing-file', span, message);
  });
  return groupBy(findings, ({ repair }) => Boolean(repair)).map((group) =>
    group[0].repair
      ? merge(group, others(group.length - 1, 'One more path is wrong too.', 'more paths are wrong too.'))
      : merge(group, others(group.length - 1, 'One more file is missing too.', 'more files are missing too.')),
  );
}

export function checkSeparators({ document: index }: Examination<FileIndex>): Finding[] {
  const findings = index.references
    .filter(({ path }) => path.includes('\\'))
    .filter(({ path }) => !index.place || follow(index.place, path).stat())
    .map((reference) => {
      const { path, span } = reference;
      const repair = { title: 'Use forward slashes', edits: [index.setPath(reference, withForwardSlashes(path))] };
      const message = `VTK finds ${quoted(path)} on Windows only. Write forward slashes, which work everywhere.`;
      return warning('missing-file', span, message, { repair });
    });
  return findings.length > 0 ? [merge(findings)] : [];
}
