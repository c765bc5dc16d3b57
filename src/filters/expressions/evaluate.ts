import type { DataArray } from '../../data/data-array';
import { once, type Task } from '../../data/task';
import { allocate, type Numbers } from '../../data/value-types';
import type { Term } from './terms';

/** Short enough for the operands of a usual expression to stay in the processor's cache. */
const CHUNK = 1024;
/** A huge expression takes shorter chunks, to keep within this many values. */
const WORKING_VALUES = 2 ** 22;

/** Each term once, after its operands. */
function inOrder(results: readonly Term[]): Term[] {
  const done = new Set<Term>();
  const waiting = [...results];
  while (waiting.length > 0) {
    const term = waiting.at(-1)!;
    const needed = term.kind === 'operation' ? term.operands.filter((operand) => !done.has(operand)) : [];
    if (needed.length > 0) waiting.push(...needed);
    else done.add(waiting.pop()!);
  }
  return [...done];
}

function storeBytes(chunk: Float64Array, count: number, target: Uint8Array, first: number): void {
  for (let i = 0; i < count; i++) target[first + i] = chunk[i];
}

function store(chunk: Float64Array, count: number, target: Numbers, first: number, stride: number): void {
  // The built-in copy is slow at turning doubles into bytes.
  if (stride === 1 && target instanceof Uint8Array) storeBytes(chunk, count, target, first);
  else if (stride === 1) target.set(chunk.subarray(0, count), first);
  else for (let i = 0; i < count; i++) target[first + i * stride] = chunk[i];
}

async function evaluate(results: readonly Term[], target: Numbers, task: Task): Promise<Numbers> {
  const terms = inOrder(results);
  const size = Math.min(CHUNK, Math.ceil(WORKING_VALUES / terms.length));
  const chunks = new Map(terms.map((term) => [term, new Float64Array(size)]));
  const steps: ((first: number, count: number) => void)[] = [];
  for (const [term, out] of chunks) {
    if (term.kind === 'constant') {
      out.fill(term.value);
    } else if (term.kind === 'column') {
      const read = await term.open(task);
      steps.push((first, count) => read(out, first, count));
    } else {
      const [a, b = a, c = a] = term.operands.map((operand) => chunks.get(operand)!);
      steps.push(() => term.kernel(out, a, b, c));
    }
  }
  const tuples = target.length / results.length;
  for (let first = 0; first < tuples; first += size) {
    if (first % (32 * size) === 0) task.report('Calculating', first / tuples);
    const count = Math.min(size, tuples - first);
    for (const step of steps) step(first, count);
    for (const [component, term] of results.entries())
      store(chunks.get(term)!, count, target, first * results.length + component, results.length);
  }
  return target;
}

/** An array with a component for each term, which is worked out when it is first loaded. */
export function arrayOfTerms(terms: readonly Term[], tuples: number, type: 'Float64' | 'UInt8' = 'Float64'): DataArray {
  const components = terms.length;
  const load = once(async (task) => evaluate(terms, allocate(type, tuples * components) as Numbers, task));
  return { name: '', type, components, tuples, load };
}
