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
