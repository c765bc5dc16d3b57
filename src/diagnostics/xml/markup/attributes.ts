import { quoted } from '../../../data/wording';
import { COMPRESSORS } from '../../../formats/bytes/compressors';
import { attributeSpan, numbersOf, type XmlElement } from '../../../formats/xml/markup/element';
import { setAttribute } from '../../../formats/xml/markup/markup-edits';
import { encodeText, toByteText } from '../../../formats/bytes/text';
import { valuesOf } from '../../../formats/xml/vocabulary';
import { error, groupBy, merge, type Finding } from '../../check';
import type { Code } from '../../problem';
import { readingsFor, respell } from '../../text/respell';
import type { XmlExamination } from '../dialect';

const CHOICES: [attribute: string, code: Code, guess: (written: string) => string | undefined][] = [
  ['byte_order', 'byte-order', (written): string => (/big/i.test(written) ? 'BigEndian' : 'LittleEndian')],
  ['header_type', 'header-type', (written): string => (/64|long|size/i.test(written) ? 'UInt64' : 'UInt32')],
  [
    'compressor',
    'compressor',
    (written): string | undefined =>
      COMPRESSORS.find(({ name }) => written.toLowerCase().includes(name.toLowerCase()))?.className,
  ],
];

/** Values of the root's attributes that VTK does not know. If the guess is wrong, the framing checks correct it. */
export function checkRootAttributes({ document: { root } }: XmlExamination): Finding[] {
  return CHOICES.flatMap(([attribute, code, guess]) => {
    const written = root!.attributes.get(attribute);
    const allowed = valuesOf('VTKFile', attribute);
    if (!written || allowed.includes(written)) return [];
    const meant = guess(written);
    const repair = {
      title: meant ? `Set ${attribute}="${meant}"` : `Remove ${attribute}`,
      edits: [setAttribute(root!, attribute, meant)],
      absorbs: [code],
    };
    const message = `VTK does not know ${attribute}=${quoted(written)}. Write one of ${allowed.join(', ')}, or leave it out.`;
    return [error(code, attributeSpan(root!, attribute), message, { repair })];
  });
}

/** An attribute with `count` numbers. */
type Numeric = readonly [element: XmlElement | undefined, name: string, count: number, isReal?: boolean];

function respelt([element, name, count, isReal = false]: Numeric): Finding | undefined {
  const written = element?.attributes.get(name);
  if (!element || !written?.trim()) return undefined;
  const isSound = (text: string, most = Infinity): boolean => {
    const numbers = numbersOf({ ...element, attributes: new Map([[name, text]]) }, name);
    return (
      numbers !== undefined &&
      numbers.length >= count &&
      numbers.length <= most &&
      (isReal || (count > 1 ? !/[.e]/i.test(text) : parseInt(text) === numbers[0]))
    );
  };
  if (isSound(written)) return undefined;
  const span = attributeSpan(element, name);
  const text = toByteText(encodeText(written));
  const reading = readingsFor(isReal, text)
    .map((rules) => respell(text, rules))
    .find((tried) => tried.first && isSound(tried.text, count));
  if (reading?.first) {
    const { cause, remedy, title } = reading.first.rule;
    const repair = { title, edits: [setAttribute(element, name, reading.text.trim())] };
    return error('number-spelling', span, `${name}=${quoted(written)} ${cause}. ${remedy}.`, { repair });
  }
  const given = numbersOf(element, name);
  if (given?.length === (2 * count) / 3 && name !== 'Direction') {
    const value = `${written.trim()} ${isReal ? Number(name === 'Spacing') : '0 0'}`;
    const message = `${name}=${quoted(written)} covers two axes, but VTK needs all three, even in 2D. Write ${name}="${value}".`;
    return error(isReal ? 'components' : 'extent', span, message, {
      repair: { title: 'Add the third axis', edits: [setAttribute(element, name, value)] },
    });
  }
  // The data shows what a count or an offset should be, so later checks deal with those.
  if (!isReal && name !== 'NumberOfComponents') return undefined;
  const message = written.includes('*')
    ? `${name}=${quoted(written)} has a number that was too wide for its Fortran format, so the value is lost. Write with a wider format.`
    : `${name}=${quoted(written)} is not ${count === 1 ? 'a number' : `${count} numbers`}, so VTK passes over it. Write ${count === 1 ? 'one' : 'them with blanks between'}.`;
  return error(written.includes('*') ? 'field-overflow' : 'number-spelling', span, message);
}

export function checkNumericAttributes({ document: { dataset, kind, pieces, arrays } }: XmlExamination): Finding[] {
  const image = kind?.kind === 'image' ? dataset : undefined;
  const numerics: Numeric[] = [
    [dataset, 'WholeExtent', 6],
    [image, 'Origin', 3, true],
    [image, 'Spacing', 3, true],
    [image, 'Direction', 9, true],
    ...pieces.flatMap(({ element, cellSections }): Numeric[] => [
      [element, 'Extent', 6],
      ...['NumberOfPoints', ...cellSections.map(({ countAttribute }) => countAttribute)].map((name): Numeric => [
        element,
        name,
        1,
      ]),
    ]),
    ...arrays.flatMap(({ element }) =>
      ['NumberOfComponents', 'NumberOfTuples', 'offset'].map((name): Numeric => [element, name, 1]),
    ),
  ];
  const findings = numerics.flatMap((numeric) => respelt(numeric) ?? []);
  // The same slip in the arrays has the same cause.
  const absorbing = findings.map((finding) =>
    finding.code === 'number-spelling' && finding.repair
      ? { ...finding, repair: { ...finding.repair, absorbs: [finding.repair.title] } }
      : finding,
  );
  return groupBy(absorbing, ({ code, repair }) => `${code} ${repair?.title}`).map((group) => merge(group));
}
