function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** The known name that `written` seems to be meant as: the same but for case, punctuation and a slip or two. */
export function nearestName<T extends string>(
  written: string,
  known: readonly T[],
  allowed = written.length >= 9 ? 2 : written.length >= 4 ? 1 : 0,
): T | undefined {
  if (written.length > 64) return undefined;
  const ranked = known
    .map((name) => ({ name, slips: distance(plain(written), plain(name)) }))
    .sort((a, b) => a.slips - b.slips);
  const [best, second] = [ranked.at(0), ranked.at(1)];
  return best && best.slips <= allowed && best.slips !== second?.slips ? best.name : undefined;
}
