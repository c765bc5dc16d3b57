import type { FortranDocument } from '../../formats/fortran/fortran-document';
import type { Check } from '../check';
import { checkFileEnd, checkRecords } from './damage';
import { checkLayoutFit } from './layout-fit';

export const FORTRAN_CHECKS: readonly Check<FortranDocument>[] = [
  { depth: 'layout', run: checkRecords },
  { depth: 'layout', run: checkFileEnd, isCosmetic: true },
  { depth: 'layout', run: checkLayoutFit },
];
