/** The search takes the cube of a loop's length, so a longer one is halved first. */
const LONGEST = 24;

/** The triangles that fill a loop, wound as it is, at the least total cost of their inner sides. */
export function triangulateLoop<Corner>(loop: readonly Corner[], costOf: (a: Corner, b: Corner) => number): Corner[][] {
  const size = loop.length;
  if (size <= 3) return size === 3 ? [[...loop]] : [];
  if (size > LONGEST) {
    const halves = [loop.slice(0, (size >> 1) + 1), [...loop.slice(size >> 1), loop[0]]];
    return halves.flatMap((half) => triangulateLoop(half, costOf));
  }
  // For the part of the loop from i to j: its least cost, and the third corner of the triangle on that side.
  const costs = new Array<number>(size * size).fill(0);
  const apexes = new Array<number>(size * size).fill(0);
  for (let span = 2; span < size; span++) {
    for (let i = 0, j = span; j < size; i++, j++) {
      const through = (apex: number): number => costs[i * size + apex] + costs[apex * size + j];
      let best = i + 1;
      for (let apex = i + 2; apex < j; apex++) if (through(apex) < through(best)) best = apex;
      apexes[i * size + j] = best;
      costs[i * size + j] = through(best) + (span < size - 1 ? costOf(loop[i], loop[j]) : 0);
    }
  }
  const fill = (i: number, j: number): Corner[][] => {
    const apex = apexes[i * size + j];
    return j - i < 2 ? [] : [...fill(i, apex), [loop[i], loop[apex], loop[j]], ...fill(apex, j)];
  };
  return fill(0, size - 1);
}
