import { listOf, plural, quoted } from '../../../data/wording';
import { replace } from '../../../formats/bytes/edits';
import { endsData } from '../../../formats/xml/appended';
import type { XmlArray } from '../../../formats/xml/arrays';
import type { Frame } from '../../../formats/xml/frames';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { error, type Finding } from '../../check';
import { expectedBytes } from '../../sizes/evidence';
import { withLead } from '../lines';
import { wrongOffsets } from './offsets';
import { framedArrays, inStoredOrder } from './fit';
import { declaredTheory, Prover } from './theories';

/** Offsets that each point at a whole array, but at one another's. */
export function checkExchangedOffsets(document: XmlDocument): Finding[] {
  const misfits = framedArrays(document).filter(
    (array) => array.isAppended && array.frame!.announced !== (expectedBytes(array) ?? array.frame!.announced),
  );
  const frames = new Map<XmlArray, Frame>();
  for (const array of misfits) {
    const fitting = misfits.filter(({ frame }) => frame!.announced === expectedBytes(array));
    if (fitting.length !== 1) return [];
    frames.set(array, fitting[0].frame!);
  }
  return frames.size > 1 && new Set(frames.values()).size === frames.size ? wrongOffsets(document, frames) : [];
}

/** The arrays that are left over when each frame takes the first array of its size; nothing if a frame finds none. */
function leftOver(arrays: readonly XmlArray[], frames: readonly Frame[]): XmlArray[] | undefined {
  let next = 0;
  const left = arrays.filter((array) => {
    const fits = next < frames.length && (expectedBytes(array) ?? frames[next].announced) === frames[next].announced;
    if (fits) next++;
    return !fits;
  });
  return next === frames.length ? left : undefined;
}

/** Arrays that have a tag, but whose data was never written. */
export function checkUnwrittenArrays(document: XmlDocument): Finding[] {
  const { source, storage } = document;
  if (!storage.appended?.isClosed) return [];
  const arrays = inStoredOrder(framedArrays(document).filter(({ isAppended }) => isAppended));
  const frames = new Prover(document).walk(declaredTheory(document), arrays);
  if (frames.length >= arrays.length || !endsData(source, frames.at(-1)?.end ?? storage.appended.data.start)) return [];
  const [latest, earliest] = [leftOver(arrays, frames), leftOver(arrays.toReversed(), frames.toReversed())];
  // An array of unknown size takes any frame, which shows nothing.
  const isShown =
    frames.length === 0 || arrays.some((array) => frames.some(({ announced }) => announced === expectedBytes(array)));
  if (!latest || !earliest || !isShown) return [];
  const suspects = [...new Set([...earliest.toReversed(), ...latest])];
  const isCertain = suspects.length === latest.length;
  const names = listOf(
    suspects.map(({ name }) => quoted(name)),
    isCertain ? 'and' : 'or',
  );
  const message = `${plural(arrays.length, 'array is', 'arrays are')} declared, but the appended data holds only ${frames.length}: that of ${names} was never written. Write an array's tag and its data under the same condition.`;
  const canDrop = isCertain && latest.every(({ role }) => role === 'point' || role === 'cell' || role === 'field');
  const edits = latest.map(({ element }) => replace(withLead(source, element.span)));
  const repair = canDrop ? { title: 'Remove the tags that have no data', edits, absorbs: ['offset'] } : undefined;
  return [error('offset', suspects[0].declaration, message, { repair, isFinal: true })];
}
