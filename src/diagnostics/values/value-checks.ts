import type { Task } from '../../data/task';
import { isRealType, toNumbers } from '../../data/value-types';
import { formatCount, plural, quoted } from '../../data/wording';
import { PayloadError } from '../../formats/bytes/payload-error';
import { forEachPart } from '../../formats/payloads/payload';
import type { StoredArray } from '../../formats/stored-array';
import { error, hint, mergeForArrays, warning, type ArrayFinding, type Finding } from '../check';

/** What one pass over an array's values shows. */
interface Survey {
  /** Of the values, or of the lengths of tuples with several components. */
  readonly range: [number, number];
  /** The lowest and the highest value of each component in turn, where there are several. */
  readonly componentRanges: Float64Array;
  nonFinite: number;
  firstNonFinite: number;
  failure?: PayloadError;
}

/** Components beyond these share their ranges. */
const MOST_RANGES = 256;
const SURVEYS = new WeakMap<StoredArray, Survey>();

async function runSurvey({ payload, components }: StoredArray, task: Task): Promise<Survey> {
  const survey: Survey = {
    range: [Infinity, -Infinity],
    componentRanges: Float64Array.from({ length: 2 * Math.min(components, MOST_RANGES) }, (_, i) =>
      i % 2 ? -Infinity : Infinity,
    ),
    nonFinite: 0,
    firstNonFinite: 0,
  };
  const { range, componentRanges } = survey;
  let [squares, component] = [0, 0];
  try {
    await forEachPart(payload, Math.floor(await payload.count(task)), task, (part, first) => {
      const values = Array.isArray(part) ? [] : toNumbers(part);
      for (let i = 0; i < values.length; i++) {
        let size = values[i];
        if (size - size !== 0 && survey.nonFinite++ === 0) survey.firstNonFinite = first + i;
        if (components > 1) {
          const at = 2 * (component % MOST_RANGES);
          if (size < componentRanges[at]) componentRanges[at] = size;
          if (size > componentRanges[at + 1]) componentRanges[at + 1] = size;
          squares = (component === 0 ? 0 : squares) + size * size;
          component = (component + 1) % components;
          if (component !== 0) continue;
          size = Math.sqrt(squares);
        }
        if (size < range[0]) range[0] = size;
        if (size > range[1]) range[1] = size;
      }
    });
  } catch (thrown) {
    if (!(thrown instanceof PayloadError)) throw thrown;
    survey.failure = thrown;
  }
  return survey;
}

export async function surveyOf(array: StoredArray, task: Task): Promise<Survey> {
  if (!SURVEYS.has(array)) SURVEYS.set(array, await runSurvey(array, task));
  return SURVEYS.get(array)!;
}

export function undecodable(array: StoredArray, { kind, reason }: PayloadError): Finding {
  const message = `${quoted(array.name)} cannot be decoded: ${reason}. The file is damaged, so write or copy it again.`;
  return error(kind, array.declaration, message, { blames: [array] });
}

export async function checkNonFinite(arrays: readonly StoredArray[], task: Task): Promise<Finding[]> {
  const found: ArrayFinding[] = [];
  for (const array of arrays.filter(({ type }) => type && isRealType(type))) {
    const { nonFinite, firstNonFinite } = await surveyOf(array, task);
    if (nonFinite === 0) continue;
    const isGeometry = array.role === 'points' || array.role === 'coordinates';
    const owner = array.role === 'cell' ? 'cell' : array.role === 'field' ? 'tuple' : 'point';
    const consequence = isGeometry
      ? 'Cells at such points cannot be drawn.'
      : 'Unless that marks missing data, the solver may have diverged.';
    const message = `${quoted(array.name)} has ${plural(nonFinite, 'value that is', 'values that are')} NaN or infinite, the first at ${owner} ${formatCount(Math.floor(firstNonFinite / array.components))}. ${consequence}`;
    found.push({ array, finding: (isGeometry ? warning : hint)('non-finite', array.declaration, message) });
  }
  found.sort((a, b) => Number(b.finding.severity === 'warning') - Number(a.finding.severity === 'warning'));
  return found.length > 0 ? [mergeForArrays(found)] : [];
}
