import { formatCount, plural, quoted } from '../../../data/wording';
import { insertAt } from '../../../formats/bytes/edits';
import type { XmlArray } from '../../../formats/xml/arrays';
import { storedBytesOf } from '../../../formats/xml/frames';
import { attributeSpan } from '../../../formats/xml/markup/element';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { lengthOf } from '../../../platform/byte-source';
import { error, likewise, warning, type Finding } from '../../check';
import { expectedBytes } from '../../sizes/evidence';
import type { XmlExamination } from '../dialect';
import { checkBase64Text } from './base64-text';
import { checkExchangedOffsets, checkUnwrittenArrays } from './block-matching';
import { checkCompressionHeaders } from './compression-headers';
import { explainTheory } from './explain-theory';
import { framedArrays, isAtCut, isEnough, isExact } from './fit';
import { proveJunkLengths } from './junk-lengths';
import { checkOddLengths } from './length-headers';
import { checkMissingLengths } from './missing-lengths';
import { checkRecords, checkTextMode } from './raw-damage';
import { Prover, type Proof } from './theories';

type Attempt = () => Finding[] | Promise<Finding[]>;

/** What can be said when no theory makes the bytes add up. */
function plainMismatch({ storage }: XmlDocument, arrays: readonly XmlArray[]): Finding {
  const [array] = arrays;
  const { element, frame, slot, offset, isAppended, payload, declaration } = array;
  const name = quoted(array.name);
  const details = { blames: arrays, related: arrays.slice(1).map((other) => other.declaration) };
  const room = lengthOf(storage.appended?.data ?? slot);
  if (isAppended && (offset === undefined || offset >= room)) {
    const written = element.attributes.get('offset');
    const cause =
      offset !== undefined
        ? `has offset ${formatCount(offset)}, but the appended data is only ${plural(room, 'byte')} long`
        : written === undefined
          ? 'has no offset'
          : `has offset=${quoted(written)}, which is no position`;
    return error(
      'offset',
      attributeSpan(element, 'offset'),
      `${name} ${cause}. Give the position of its length header, counted from the byte after "_".${likewise(arrays)}`,
      details,
    );
  }
  if (!frame) {
    const header = storage.isCompressed ? 'compression header' : 'length header';
    const code =
      payload.encoding === 'base64' && lengthOf(slot) > 12 && !storage.isCompressed ? 'base64' : 'length-header';
    return error(
      code,
      declaration,
      `${name} does not start with a ${header} that VTK can read. Write one, then the data${payload.encoding === 'base64' ? ', in base64' : ''}.${likewise(arrays)}`,
      details,
    );
  }
  const [stated, held] = [storedBytesOf(frame), frame.data.size];
  if (frame.announced === expectedBytes(array) && held < stated) {
    return error(
      'array-length',
      declaration,
      `The header of ${name} rightly gives ${plural(stated, 'byte')}, but only ${formatCount(held)} follow. Check the bounds of the loop or the array section that writes it.${likewise(arrays)}`,
      details,
    );
  }
  return error(
    'length-header',
    declaration,
    `The header of ${name} gives ${plural(stated, 'byte')}, but ${formatCount(held)} follow. Write the number of bytes of data before each array${isAppended ? ', and check the offsets' : ''}.${likewise(arrays)}`,
    details,
  );
}

/** Finds out why the length headers of binary arrays do not match the room that the arrays have. */
export async function checkFraming({ document, blamed, task }: XmlExamination): Promise<Finding[]> {
  const arrays = framedArrays(document);
  const inexact = arrays.filter((array) => !isExact(array, document.source));
  if (inexact.length === 0) return checkExchangedOffsets(document);
  const suspects = inexact.filter((array) => !isAtCut(array, document) && !blamed.has(array));
  const broken = suspects.filter((array) => !isEnough(array));
  // Record markers come first, because they can pass for lengths.
  const records = suspects.length > 0 ? checkRecords(document) : [];
  if (records.length > 0) return records;
  const prover = new Prover(document);
  const proof = prover.find();
  // One length before a zlib stream passes for a plain array.
  const isBadlyCompressed = broken.length > 0 && proof?.theory.isCompressed === false;
  const streams = isBadlyCompressed ? checkCompressionHeaders(document, arrays, task) : [];
  if (streams.length > 0) return streams;
  const explained = proof ? await explainTheory(document, proof, task) : [];
  if (explained.length > 0) return explained;

  const isRaw = document.storage.appended?.isBase64 === false;
  const explain = async (found: Proof | undefined): Promise<Finding[]> =>
    found ? explainTheory(document, found, task) : [];
  // Spare bytes after an array are harmless, unless they come from within it.
  const hidden: Attempt[] = [
    (): Finding[] => checkBase64Text(document, suspects),
    (): Finding[] => (isRaw || broken.length > 0 ? checkTextMode(document) : []),
  ];
  const isSuspect = new Set(suspects);
  // The first value of a short array may happen to be the length of the rest.
  const doubtful = arrays.filter(
    (array) => isSuspect.has(array) || (isExact(array, document.source) && !isEnough(array)),
  );
  const isMostly = inexact.length > arrays.length / 2;
  // The more that an explanation asks of the bytes, the earlier it is tried.
  const others: Attempt[] = [
    (): Finding[] => checkCompressionHeaders(document, doubtful, task),
    (): Finding[] => checkUnwrittenArrays(document),
    (): Finding[] => checkMissingLengths(document, doubtful, 0),
    (): Promise<Finding[]> => explain(proveJunkLengths(document, true)),
    (): Promise<Finding[]> => explain(proveJunkLengths(document, false)),
    (): Finding[] => checkOddLengths(document, broken),
    (): Finding[] => checkMissingLengths(document, doubtful, document.storage.wordBytes),
    (): Promise<Finding[]> => explain(isMostly ? prover.find(Math.floor((arrays.length - 1) / 2)) : undefined),
  ];
  for (const attempt of broken.length > 0 ? [...hidden, ...others] : hidden) {
    const findings = await attempt();
    if (findings.length > 0) return findings;
  }
  // A header that fits its room but not its array is a matter of sizes.
  const unexplained = broken.filter(({ frame, slot }) => !frame || frame.end > slot.end || frame.announced === 0);
  return unexplained.length > 0 ? [plainMismatch(document, unexplained)] : [];
}

export function checkUnderscore({ document: { storage } }: XmlExamination): Finding[] {
  const { appended } = storage;
  if (!appended || appended.hasUnderscore || lengthOf(appended.data) === 0) return [];
  const repair = { title: 'Insert "_"', edits: [insertAt(appended.data.start, '_')] };
  const message =
    'The appended data does not start with "_". VTK warns, and misreads the file whenever its first byte looks like white space. Write "_" right before the data.';
  return [warning('appended-start', appended.element.nest.tag.span, message, { repair })];
}
