import { quoted } from '../../data/wording';
import { TextPayload } from '../../formats/payloads/text-payload';
import type { XmlArray } from '../../formats/xml/arrays';
import { attributeSpan } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { hint, mergeAlike, warning, type Finding } from '../check';
import { soundSections } from './cell-lists';
import { usable } from './decoding';
import type { XmlExamination } from './dialect';

function mixedIdTypes(ids: XmlArray, offsets: XmlArray): Finding[] {
  if (ids.type === offsets.type) return [];
  const types = `"offsets" is ${offsets.type} and "connectivity" is ${ids.type}`;
  if (offsets.type !== 'Int32' || (ids.type !== 'UInt64' && ids.type !== 'Float64')) {
    const message = `${types}. ParaView 5.8 and 5.9 need them to have one type.`;
    return [hint('portability', attributeSpan(offsets.element, 'type'), message)];
  }
  // An id has the same bytes with a sign as without.
  const repair =
    ids.type === 'UInt64'
      ? { title: 'Declare it Int64', edits: [setAttribute(ids.element, 'type', 'Int64')] }
      : undefined;
  const message = `${types}, a pair that VTK 9.1 refuses. Write both as Int64.`;
  return [warning('portability', attributeSpan(ids.element, 'type'), message, { repair })];
}

/** What this VTK reads, but another version or machine may not. */
export function checkPortability(examination: XmlExamination): Finding[] {
  const { document, task } = examination;
  const { root } = document;
  const arrays = usable(examination);
  const findings = soundSections(examination).flatMap(({ ids, offsets }) => mixedIdTypes(ids, offsets));
  if (!root!.attributes.get('byte_order') && arrays.some(({ frame }) => frame)) {
    const repair = {
      title: 'Set byte_order="LittleEndian"',
      edits: [setAttribute(root!, 'byte_order', 'LittleEndian')],
    };
    findings.push(
      hint(
        'portability',
        root!.nest.tag.span,
        `Without byte_order, VTK takes the order of the machine that reads the file. ${repair.title}.`,
        { repair },
      ),
    );
  }
  for (const { payload, name } of arrays) {
    const sighting =
      payload instanceof TextPayload
        ? [...payload.oddities(task).nonFinite].find(([spelling]) => /^-inf$/i.test(spelling))
        : undefined;
    if (sighting)
      findings.push(
        warning(
          'portability',
          sighting[1].first,
          `VTK reads "-inf" in the text of ${quoted(name)} as +inf. Write the array in binary to keep the sign.`,
        ),
      );
  }
  return mergeAlike(findings);
}
