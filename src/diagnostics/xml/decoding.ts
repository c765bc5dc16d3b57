import { PayloadError } from '../../formats/bytes/payload-error';
import type { XmlArray } from '../../formats/xml/arrays';
import type { XmlDocument } from '../../formats/xml/xml-document';
import { error, groupBy, mergeForArrays, type Check, type Finding } from '../check';
import { surveyOf, undecodable } from '../values/value-checks';
import { soundSections } from './cell-lists';
import type { XmlExamination } from './dialect';
import { checkBase64Text } from './framing/base64-text';

export function usable({ document, blamed }: XmlExamination): XmlArray[] {
  return document.arrays.filter((array) => array.type && array.tuples !== 0 && !blamed.has(array));
}

function describeFailures({ document }: XmlExamination, failures: ReadonlyMap<XmlArray, PayloadError>): Finding[] {
  const repairable = checkBase64Text(
    document,
    [...failures.keys()].filter((array) => array.payload.encoding === 'base64'),
  );
  if (repairable.length > 0) return repairable;
  return groupBy(failures, ([, { kind }]) => kind).map((group) =>
    mergeForArrays(group.map(([array, failure]) => ({ array, finding: undecodable(array, failure) }))),
  );
}

/** Decodes the arrays, and names those that cannot be. */
export async function checkDecoding(examination: XmlExamination, arrays = usable(examination)): Promise<Finding[]> {
  const failures = new Map<XmlArray, PayloadError>();
  for (const array of arrays) {
    const { failure } = await surveyOf(array, examination.task);
    if (failure) failures.set(array, failure);
  }
  return describeFailures(examination, failures);
}

/** Strings must be decoded to be counted. */
export function checkStringDecoding(examination: XmlExamination): Promise<Finding[]> {
  return checkDecoding(
    examination,
    usable(examination).filter(({ type }) => type === 'String'),
  );
}

/** Decodes the points and cells, which are kept for the reader. */
export async function checkGeometryDecoding(examination: XmlExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const geometry = usable(examination).filter(
    ({ role }) => role === 'points' || role === 'coordinates' || role === 'topology',
  );
  for (const array of geometry.filter(({ role, tuples }) => role === 'points' && tuples))
    await document.geometry.pointsOf(array, task);
  for (const { piece, section } of soundSections(examination)) await document.geometry.cellsOf(piece, section, task);
  return checkDecoding(
    examination,
    geometry.filter(({ role }) => role === 'coordinates'),
  );
}

/** Any check that reads values may be the first to meet damage, which is then what it finds. */
export function orDamage(run: Check<XmlDocument>['run']): Check<XmlDocument>['run'] {
  return async (examination) => {
    try {
      return await run(examination);
    } catch (thrown) {
      if (!(thrown instanceof PayloadError)) throw thrown;
      const { document, blamed } = examination;
      const findings = await checkDecoding(
        examination,
        document.arrays.filter((array) => !blamed.has(array)),
      );
      if (findings.length === 0 && blamed.size === 0) {
        const message = `The binary data cannot be decoded: ${thrown.reason}. The file is damaged, so write or copy it again.`;
        findings.push(error(thrown.kind, document.root!.nest.tag.span, message));
      }
      return findings.map((finding) => ({ ...finding, isFinal: true }));
    }
  };
}
