import type { FileDocument } from '../formats/document';
import { FortranDocument } from '../formats/fortran/fortran-document';
import { SeriesIndex } from '../formats/indexes/series';
import { XmlIndex } from '../formats/indexes/xml-index';
import { LegacyDocument } from '../formats/legacy/legacy-document';
import { NpyDocument } from '../formats/npy/npy-document';
import { VtkArrayDocument } from '../formats/vtk-array/vtk-array-document';
import { HdfDocument } from '../formats/vtkhdf/hdf-document';
import { XmlDocument } from '../formats/xml/xml-document';
import { NPY_CHECKS } from './arrays/npy';
import { VTK_ARRAY_CHECKS } from './arrays/vtk-array';
import type { Check } from './check';
import { FORTRAN_CHECKS } from './fortran/checks';
import { SERIES_CHECKS, XML_INDEX_CHECKS } from './indexes/checks';
import { LEGACY_CHECKS } from './legacy/checks';
import { checkWholeFileRecords } from './record-markers';
import { checkSignature } from './signature';
import { VTKHDF_CHECKS } from './vtkhdf';
import { XML_CHECKS } from './xml/checks';

const RECORDS: Check<FileDocument> = { depth: 'layout', run: checkWholeFileRecords };

/** The checks that suit a document, in the order in which they must run. */
export function checksFor(document: FileDocument): readonly Check<FileDocument>[] {
  if (document instanceof HdfDocument) return VTKHDF_CHECKS as readonly Check<FileDocument>[];
  if (document instanceof XmlIndex) return [RECORDS, ...(XML_INDEX_CHECKS as readonly Check<FileDocument>[])];
  if (document instanceof SeriesIndex) return SERIES_CHECKS as readonly Check<FileDocument>[];
  if (document instanceof XmlDocument) return [RECORDS, ...(XML_CHECKS as readonly Check<FileDocument>[])];
  if (document instanceof LegacyDocument) return [RECORDS, ...(LEGACY_CHECKS as readonly Check<FileDocument>[])];
  if (document instanceof FortranDocument) return [RECORDS, ...(FORTRAN_CHECKS as readonly Check<FileDocument>[])];
  if (document instanceof NpyDocument) return NPY_CHECKS as readonly Check<FileDocument>[];
  if (document instanceof VtkArrayDocument) return VTK_ARRAY_CHECKS as readonly Check<FileDocument>[];
  return [RECORDS, { depth: 'layout', run: checkSignature }];
}
