/** Numbers with commas or spaces between them. `a:b:n` stands for n even steps from a to b. */
export function parseNumbers(text: string): number[] | undefined {
  const numbers = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .flatMap((word) => {
      const [from, to, count, ...rest] = word.split(':').map((part) => (part ? Number(part) : NaN));
      if (to === undefined) return [from];
      if (rest.length > 0 || !Number.isInteger(count) || count < 2 || count > 1000) return [NaN];
      return Array.from({ length: count }, (_, i) => Number((from + (i * (to - from)) / (count - 1)).toPrecision(14)));
    });
  return numbers.every(Number.isFinite) ? numbers : undefined;
}

/** A sum may leave a residue in place of zero, and a narrow field would show only its first digits. */
export function withoutResidue(coordinate: number, span: number): number {
  return Math.abs(coordinate) < 1e-12 * span ? 0 : coordinate;
}
