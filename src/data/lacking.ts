/** A job needs a file that has yet to be fetched, and will be run again. It is no fault, so it is no `LensError`. */
export class Lacking extends Error {}

/** As `map`, but it goes on past what is lacking, so that all of that is fetched at once. */
export function mapAhead<T, R>(items: readonly T[], look: (item: T, index: number) => R): R[] {
  let lack: Lacking | undefined;
  const results = items.flatMap((item, index) => {
    try {
      return [look(item, index)];
    } catch (error) {
      if (!(error instanceof Lacking)) throw error;
      lack = error;
      return [];
    }
  });
  if (lack) throw lack;
  return results;
}
