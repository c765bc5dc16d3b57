import { formatSize, quoted } from '../data/wording';
import { decodeByteText, fromByteText, readByteText } from '../formats/bytes/text';
import type { FileDocument } from '../formats/document';
import { isPlainText } from '../formats/fortran/guess/plain-text';
import { isFortranFileName, isUnitFileName } from '../formats/fortran/file-names';
import { extensionOf, UnknownDocument } from '../formats/registry';
import { error, hint, type Examination, type Finding } from './check';

const KNOWN_STARTS: [start: RegExp, message: string][] = [
  [/^\s*$/, 'The file holds nothing but white space. The program that writes it may not have flushed or closed it.'],
  [/^\0+$/, 'The file starts with nothing but zero bytes. Its space was reserved, but the data was never written.'],
  [
    /^\s*<(!doctype html|html)/i,
    'This is a web page, not a VTK file. Download the raw file, not the page that shows it.',
  ],
  [/^\/annex\/objects\//, 'This is a git-annex pointer, not the data. Run "git annex get" to fetch the file.'],
  [/^\x1f\x8b/, 'This file is compressed with gzip. Unpack it first.'], // eslint-disable-line no-control-regex
  [/^PK\x03\x04/, 'This is a zip archive, not a VTK file. Unpack it first.'], // eslint-disable-line no-control-regex
  [/^\x89HDF/, 'This starts like an HDF5 file, but is cut off, or was copied as text. Copy it again, as binary.'],
  [/^\x0e\x03\x13\x01/, 'This is an HDF4 file. VTKHDF is a layout of HDF5.'], // eslint-disable-line no-control-regex
  [/^\x89PNG/, 'This is a PNG picture, not a VTK file.'],
];

function describe(head: string, size: number, name: string): string {
  if (size === 0) return 'The file is empty. The program that writes it may have failed, or may still be running.';
  if (/^version https:\/\/git-lfs/.test(head)) {
    const stated = /^size (\d+)/m.exec(head)?.[1];
    return `This is a Git LFS pointer, not the data${stated ? ` (${formatSize(Number(stated))})` : ''}. Run "git lfs pull" to fetch the file.`;
  }
  const known = KNOWN_STARTS.find(([start]) => start.test(head));
  const start = quoted(
    decodeByteText(
      head
        .trim()
        .split(/[\r\n]/)[0]
        .slice(0, 40),
    ),
  );
  if (known) return known[1];
  if (extensionOf(name) === '.npy')
    return `This is not a NumPy array: it starts with ${start}. Write it with numpy.save.`;
  if (isFortranFileName(name) && isPlainText(fromByteText(head)))
    return `This is text, not unformatted output: it starts with ${start}. Open it in a text editor.`;
  return `This is not a VTK file: it starts with ${start}, where "<VTKFile" or "# vtk DataFile" belongs.`;
}

/** Says what a file in no known format is. */
export function checkSignature({ document }: Examination<FileDocument>): Finding[] {
  const { source } = document;
  const name = document instanceof UnknownDocument ? document.name : '';
  const head = readByteText(source, 0, 4096);
  const span = { start: 0, end: Math.min(80, /^[^\r\n]*/.exec(head)![0].length) };
  if (/^\s*<\?xml[^>]*>?\s*(<V?T?K?F?i?l?)?$/.test(head)) {
    return [error('truncated', span, 'The file ends after its first line. Write it again.', { isFinal: true })];
  }
  // A unit that was never opened by name may as well hold text, or nothing.
  const report = isUnitFileName(name) ? hint : error;
  return [report('signature', span, describe(head, source.size, name), { isFinal: true })];
}
