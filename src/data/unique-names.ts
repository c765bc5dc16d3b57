/** Gives each name back as it is or, if it has been given before, with the first number from 2 on that is free. */
export function uniqueNamer(
  numbered = (name: string, copy: number): string => `${name} (${copy})`,
  keyOf = (name: string): string => name,
): (name: string) => string {
  // Each count goes on where it stopped, so that thousands of like names cost no more than different ones.
  const lastCopies = new Map<string, number>();
  return (wanted) => {
    let [name, copy] = [wanted, lastCopies.get(keyOf(wanted)) ?? 1];
    while (lastCopies.has(keyOf(name))) name = numbered(wanted, ++copy);
    lastCopies.set(keyOf(name), 1).set(keyOf(wanted), copy);
    return name;
  };
}
