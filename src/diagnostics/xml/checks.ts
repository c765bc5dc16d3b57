import type { XmlDocument } from '../../formats/xml/xml-document';
import { atDepth, type Check } from '../check';
import type { Depth } from '../problem';
import { checkCellIds } from './cell-ids';
import { checkCellOffsets, checkLeadingZero } from './cell-lists';
import { checkCounts } from './counts';
import { checkDecoding, checkGeometryDecoding, checkStringDecoding, orDamage } from './decoding';
import { checkExtents } from './extents';
import { checkTrailingData, checkTruncation } from './file-end';
import { checkCompression } from './framing/compression';
import { checkFraming, checkUnderscore } from './framing/framing';
import { checkInlineEncoding } from './framing/inline-encoding';
import { checkListTypes } from './list-types';
import { checkNumericAttributes, checkRootAttributes } from './markup/attributes';
import { checkArrayNames, checkRepeats } from './markup/array-names';
import { checkDatasetType, checkNames } from './markup/names';
import { checkProlog, checkTextEncoding } from './markup/prolog';
import { checkStrays } from './markup/strays';
import { checkContent, checkNesting, checkTags } from './markup/syntax';
import { checkNumbers } from './numbers';
import { checkPortability } from './portability';
import { checkFaceLayout, checkShapes } from './shapes';
import { checkSizes } from './sizes';
import { checkStructure } from './structure';
import { checkRowCounts } from './table';
import { checkTreeDimensions, checkTrees } from './trees';
import { checkTypeCharacters } from './type-characters';
import { checkFieldKinds, checkGeometryKinds, checkValueOrder } from './misread-values';
import { checkValues } from './values';

function at(depth: Depth, ...runs: Check<XmlDocument>['run'][]): Check<XmlDocument>[] {
  return atDepth(depth, ...runs.map(orDamage));
}

/** From the outside in: markup, framing, numbers, sizes, cells, values. */
export const XML_CHECKS: readonly Check<XmlDocument>[] = [
  ...at('layout', checkProlog, checkTags, checkTextEncoding, checkNesting, checkNames, checkDatasetType),
  ...at('layout', checkContent, checkStrays, checkRootAttributes, checkNumericAttributes),
  ...at('layout', checkArrayNames, checkRepeats),
  ...at('layout', checkInlineEncoding, checkFraming, checkUnderscore, checkTruncation, checkTrailingData),
  ...at('layout', checkStructure, checkCompression, checkStringDecoding, checkTypeCharacters, checkNumbers),
  ...at('layout', checkGeometryKinds, checkValueOrder, checkTreeDimensions, checkTrees, checkRowCounts),
  ...at('layout', checkLeadingZero, checkCounts, checkExtents, checkSizes, checkFaceLayout),
  ...at('cells', checkGeometryDecoding, checkListTypes, checkCellOffsets, checkCellIds),
  ...at('values', (examination) => checkDecoding(examination), checkFieldKinds),
  ...at('values', checkShapes, checkValues, checkPortability).map((check) => ({ ...check, isCosmetic: true })),
];
