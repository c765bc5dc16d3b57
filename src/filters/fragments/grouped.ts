/** Gives the places at which a list holds each number below `count`. */
export function grouped(numbers: Int32Array, count: number): (number: number) => Int32Array {
  const starts = new Int32Array(count + 2);
  for (let i = 0; i < numbers.length; i++) starts[numbers[i] + 2]++;
  for (let i = 2; i < starts.length; i++) starts[i] += starts[i - 1];
  const places = new Int32Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) if (numbers[i] >= 0) places[starts[numbers[i] + 1]++] = i;
  return (number) => places.subarray(starts[number], starts[number + 1]);
}
