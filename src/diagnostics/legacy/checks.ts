import type { LegacyDocument } from '../../formats/legacy/legacy-document';
import { atDepth, type Check } from '../check';
import { checkPortability, checkRepeatedNames, checkValues } from './advice';
import { checkTypeCharacters, checkTypedLists, checkUntypedLists } from './cells/list-types';
import { checkCellIds, checkListSizes, checkListValues, checkTypeCount } from './cells/lists';
import { checkShapes } from './cells/shapes';
import { checkDatasetType, checkForeignKeywords, checkOtherTypes } from './dataset-type';
import { checkLeadingSpace, checkMissingLineEnd, checkTextMode, checkValueRecords } from './framing/binary-framing';
import { checkByteOrder } from './framing/byte-order';
import { checkEncoding } from './framing/encoding';
import { checkRawCounts } from './framing/raw-counts';
import { checkTrailingData } from './framing/trailing-data';
import { checkCutHeading, checkCutValues } from './framing/truncation';
import { checkFieldCounts, checkSizes } from './sizes/arrays';
import { checkDimensions, checkGridCounts, checkPointCount } from './sizes/point-counts';
import { checkMissingSection, checkRepeatedSections, checkSectionCounts } from './sizes/sections';
import { checkBlocks, checkMissingParts, checkOrder } from './structure';
import { checkFirstLine, checkTitle, checkVersion } from './text/header';
import { checkHeadingNumbers, checkLostCounts } from './text/heading-numbers';
import { checkHeadings } from './text/headings';
import { checkHeadingEnds, checkKeywords, checkTableLines } from './text/keywords';
import { checkLineEnds } from './text/line-ends';
import { checkColours, checkNumbers } from './text/numbers';
import { checkStrayText } from './text/stray-text';

const at = atDepth<LegacyDocument>;

/** From the outside in: opening lines, framing, keywords, numbers, structure, sizes, cells, values. */
export const LEGACY_CHECKS: readonly Check<LegacyDocument>[] = [
  ...at('layout', checkLineEnds, checkOtherTypes, checkCutHeading, checkFirstLine, checkTitle, checkEncoding),
  ...at('layout', checkRawCounts, checkTextMode, checkMissingLineEnd, checkValueRecords, checkLeadingSpace),
  ...at('layout', checkKeywords, checkTrailingData, checkStrayText, checkTableLines, checkHeadings),
  ...at('layout', checkDatasetType, checkForeignKeywords, checkHeadingNumbers, checkHeadingEnds, checkTypeCharacters),
  ...at('layout', checkNumbers, checkUntypedLists, checkByteOrder, checkTypedLists),
  ...at('layout', checkLostCounts, checkColours, checkCutValues),
  ...at('layout', checkOrder, checkBlocks, checkMissingParts, checkVersion, checkListSizes, checkTypeCount),
  ...at('layout', checkPointCount, checkGridCounts, checkDimensions, checkMissingSection, checkSectionCounts),
  ...at('layout', checkRepeatedSections, checkFieldCounts, checkSizes),
  ...at('cells', checkListValues, checkCellIds),
  ...at('values', checkShapes, checkValues, checkRepeatedNames, checkPortability).map((check) => ({
    ...check,
    isCosmetic: true,
  })),
];
