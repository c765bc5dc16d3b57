import type { Task } from '../../../data/task';
import { formatCount, plural, quoted } from '../../../data/wording';
import { readWords } from '../../../formats/bytes/byte-order';
import { insertAt, PatchedSource, replace } from '../../../formats/bytes/edits';
import { attributeSpan, type XmlElement } from '../../../formats/xml/markup/element';
import { setAttribute } from '../../../formats/xml/markup/markup-edits';
import { XmlDocument } from '../../../formats/xml/xml-document';
import { spanAt } from '../../../platform/byte-source';
import { error, type Finding } from '../../check';
import type { Code } from '../../problem';
import { findSwapped } from '../../sizes/swapped-values';
import { compressorOf } from './compression';
import { wrongLengths } from './length-headers';
import { wrongOffsets } from './offsets';
import { declaredTheory, differences, type Proof } from './theories';

function misdeclared(code: Code, element: XmlElement, name: string, value: string | undefined, cause: string): Finding {
  const title = value ? `Set ${name}="${value}"` : `Remove the ${name} attribute`;
  const repair = { title, edits: [setAttribute(element, name, value)] };
  return error(code, attributeSpan(element, name), `${cause}. ${title}.`, { repair });
}

function stated(element: XmlElement, name: string, meaning: string): string {
  const value = element.attributes.get(name);
  return `${value ? `under ${name}=${quoted(value)}` : `without ${name}`} VTK expects ${meaning}`;
}

function wrongStart({ storage }: XmlDocument, shift: number): Finding {
  const { data, hasUnderscore, element } = storage.appended!;
  if (!hasUnderscore) {
    const repair = { title: 'Insert "_"', edits: [insertAt(data.start + shift, '_')] };
    return error(
      'appended-start',
      element.nest.tag.span,
      'The appended data does not start with "_", so VTK takes its first byte for white space. Write "_" right before the data.',
      { repair },
    );
  }
  const repair = { title: 'Remove the white space after "_"', edits: [replace(spanAt(data.start, shift))] };
  const message = `${plural(shift, 'byte')} of white space ${shift > 1 ? 'stand' : 'stands'} between "_" and the appended data, so VTK reads every array from the wrong place. Write the data right after "_", with no new line.`;
  return error('appended-start', spanAt(data.start - 1, 1), message, { repair });
}

async function wrongOrder(document: XmlDocument, { theory, frames }: Proof, task: Task): Promise<Finding[]> {
  const { source, storage } = document;
  const [real, declared] = theory.isLittleEndian ? ['little', 'big'] : ['big', 'little'];
  const [array, frame] = [...frames].find(([, { announced }]) => announced > 0)!;
  const isPlainToSee = !frame.blocks && array.payload.encoding === 'raw';
  const example = isPlainToSee
    ? `: the length of ${quoted(array.name)}, ${formatCount(frame.announced)}, is read as ${formatCount(readWords(source, frame.start, 1, storage)[0])}`
    : '';
  const cause = `The binary data is ${real}-endian, but ${stated(document.root!, 'byte_order', 'the reverse')}${example}`;
  const finding = misdeclared(
    'byte-order',
    document.root!,
    'byte_order',
    theory.isLittleEndian ? 'LittleEndian' : 'BigEndian',
    cause,
  );
  const isOnlyFault = differences(theory, declaredTheory(document)).length === 1;
  const { arrays } = new XmlDocument(new PatchedSource(source, finding.repair!.edits));
  const swapped = isOnlyFault && (await findSwapped(arrays, task));
  if (!swapped || swapped.isDoubtful) return [finding];
  const message = `The values are ${declared}-endian, as declared, but the length headers are ${real}-endian${example}. Write both in the declared order.`;
  const [lengths] = frame.blocks ? [] : wrongLengths(document, frames);
  // Compressed blocks are not written anew for their headers' sake, but for their values'.
  const { repair, severity } = lengths ?? { ...finding, repair: { ...finding.repair!, absorbs: ['byte-order'] } };
  return [{ ...finding, message, repair, severity }];
}

/** The first way in which a proven theory differs from what the file declares. The next look finds the others. */
export async function explainTheory(document: XmlDocument, { theory, frames }: Proof, task: Task): Promise<Finding[]> {
  const root = document.root!;
  const declared = declaredTheory(document);
  const frame = [...frames.values()].find(({ announced }) => announced > 0)!;
  switch (differences(theory, declared)[0]) {
    case 'wordBytes': {
      const cause = `The length before each binary array takes ${theory.wordBytes} bytes, but ${stated(root, 'header_type', String(declared.wordBytes))}`;
      return [misdeclared('header-type', root, 'header_type', `UInt${8 * theory.wordBytes}`, cause)];
    }
    case 'isLittleEndian':
      return wrongOrder(document, { theory, frames }, task);
    case 'isCompressed': {
      if (!theory.isCompressed)
        return [
          misdeclared(
            'compressor',
            root,
            'compressor',
            undefined,
            `<VTKFile> names a compressor, but its ${plural(frames.size, 'binary array is', 'binary arrays are')} not compressed`,
          ),
        ];
      const { name, className } = await compressorOf(frame, task);
      return [
        misdeclared(
          'compressor',
          root,
          'compressor',
          className,
          `The binary arrays are compressed with ${name}, but <VTKFile> names no compressor`,
        ),
      ];
    }
    case 'isBase64': {
      const { element } = document.storage.appended!;
      const cause = `The appended data is ${theory.isBase64 ? 'base64 text' : 'raw bytes'}, but ${stated(element, 'encoding', declared.isBase64 ? 'text' : 'raw bytes')}`;
      return [misdeclared('encoding', element, 'encoding', theory.isBase64 ? 'base64' : 'raw', cause)];
    }
    case 'shift':
      return [wrongStart(document, theory.shift)];
    default:
      return theory.lengths === 'bytes'
        ? wrongOffsets(document, frames)
        : wrongLengths(document, frames, theory.lengths === 'nothing' ? undefined : theory.lengths);
  }
}
