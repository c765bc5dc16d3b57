import { formatCount, plural, quoted } from '../../data/wording';
import { countOf } from '../../formats/arrays/element-types';
import { replace } from '../../formats/bytes/edits';
import type { NpyDocument } from '../../formats/npy/npy-document';
import { error, warning, type Check, type Examination, type Finding } from '../check';

function checkNpy({ document: { header, source, arrays } }: Examination<NpyDocument>): Finding[] {
  const start = { start: 0, end: Math.min(source.size, 6) };
  if (header === 'cut') return [error('truncated', start, 'The file ends inside its header. Write it again.')];
  if (header === 'malformed')
    return [
      error(
        'signature',
        start,
        "The header is not a dictionary with 'descr', 'fortran_order' and 'shape'. Write the file with numpy.save.",
      ),
    ];
  if (!header.type) {
    const remedy = header.descr === 'structured' ? 'Save each field as an array of its own' : 'Convert it with astype';
    return [
      error(
        'type-name',
        start,
        `The array's type is ${quoted(header.descr)}, which VTK Lens does not read. ${remedy}.`,
      ),
    ];
  }
  const [needed, held] = [header.width * countOf(header.shape), source.size - header.end];
  const sizes = `${arrays[0].shape} takes ${plural(needed, 'byte')}, and the file holds ${formatCount(held)}`;
  if (held < needed)
    return [
      error(
        'truncated',
        arrays[0].payload.span,
        `${sizes}: ${formatCount(needed - held)} are missing. Its writer stopped or is still running, or a copy broke off.`,
      ),
    ];
  if (held === needed) return [];
  const span = { start: header.end + needed, end: source.size };
  const repair = { title: 'Cut off the bytes after the array', edits: [replace(span)] };
  return [warning('trailing-data', span, `${sizes}. numpy.load reads only the first array of a file.`, { repair })];
}

export const NPY_CHECKS: readonly Check<NpyDocument>[] = [{ depth: 'layout', run: checkNpy, isCosmetic: true }];
