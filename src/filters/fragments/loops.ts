// Eight cells meet at a corner; octant o lies on the high side along the axes whose bits are set in o. The surface
// crosses from each cell of the material to each neighbour that is not, and those crossings join in loops.

/** A crossing is 8 * the octant within + the face of its cell that leads out. */
type Loop = number[];

function crossingBetween(inner: number, outer: number): number {
  const bit = inner ^ outer;
  return 8 * inner + 2 * (bit >> 1) + (outer & bit ? 1 : 0);
}

/** The four octants on each side of the corner, anticlockwise as seen from that side. */
const SIDES = [0, 1, 2, 3, 4, 5].map((side) => {
  const axis = side >> 1;
  const [u, v] = [1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3)];
  return (side & 1 ? [0, u, u | v, v] : [0, v, u | v, u]).map((octant) => octant | ((side & 1) << axis));
});

/** A step round each run of material on one side. So cells that share only an edge stay apart. */
function stepsOn(ring: readonly number[], mask: number): [number, number][] {
  const at = (i: number): number => ring[i & 3];
  const isIn = (i: number): boolean => ((mask >> at(i)) & 1) === 1;
  return ring.flatMap((_, first): [number, number][] => {
    if (!isIn(first) || isIn(first + 3)) return [];
    let last = first;
    while (isIn(last + 1)) last++;
    return [[crossingBetween(at(first), at(first + 3)), crossingBetween(at(last), at(last + 1))]];
  });
}

/** Starts a loop where a fan has no spoke within a side: the next corner's fan might have the same. */
function fromBestApex(loop: Loop): Loop {
  const shareSide = (a: number, b: number): boolean =>
    SIDES.some((ring) => [a, b].every((each) => ring.includes(each >> 3) && ring.includes(outerOctant(each))));
  const turns = loop.map((_, i) => [...loop.slice(i), ...loop.slice(0, i)]);
  return turns.find((turn) => !turn.slice(2, -1).some((other) => shareSide(turn[0], other)))!;
}

function loopsOf(mask: number): Loop[] {
  const next = new Map(SIDES.flatMap((ring) => stepsOn(ring, mask)));
  const loops: Loop[] = [];
  for (const start of [...next.keys()]) {
    if (loops.some((loop) => loop.includes(start))) continue;
    const loop = [start];
    for (let at = next.get(start)!; at !== start; at = next.get(at)!) loop.push(at);
    loops.push(fromBestApex(loop));
  }
  return loops;
}

export function outerOctant(crossing: number): number {
  return (crossing >> 3) ^ (1 << ((crossing & 7) >> 1));
}

const tables: Loop[][][] = [];

/** By the octants that hold material: loops that face outwards, or if flat, lines with the material on their left. */
export function loopTable(isSolid: boolean): readonly (readonly Loop[])[] {
  return (tables[Number(isSolid)] ??= Array.from({ length: 256 }, (_, mask) =>
    isSolid ? loopsOf(mask) : stepsOn(SIDES[4], mask),
  ));
}
