import type { FileIndex } from '../../formats/indexes/file-index';
import type { SeriesIndex } from '../../formats/indexes/series';
import type { XmlIndex } from '../../formats/indexes/xml-index';
import { atDepth, type Check } from '../check';
import { checkTrailingData } from '../xml/file-end';
import { checkProlog, checkTextEncoding } from '../xml/markup/prolog';
import { checkNesting, checkTags } from '../xml/markup/syntax';
import { checkBlockCount } from './block-count';
import { checkCycles } from './cycles';
import { checkDeclaredTypes } from './declarations';
import { checkCoverage } from './extent-gaps';
import { checkPaths, checkSeparators } from './paths';
import { checkPieces } from './pieces';
import { checkSeriesEntries, checkSeriesSyntax } from './series-syntax';
import { checkTimes } from './times';
import { checkEntries, checkIndexEnd, checkIndexNames, checkIndexType } from './xml-structure';

const LISTED_FILES = atDepth<FileIndex>('layout', checkTimes, checkPaths, checkSeparators);
const NESTING = atDepth('cells', checkCycles, checkBlockCount);

/** Other files are opened only once the index is read, so that its outline comes at once. */
export const XML_INDEX_CHECKS: readonly Check<XmlIndex>[] = [
  ...atDepth<XmlIndex>(
    'layout',
    checkProlog,
    checkTags,
    checkTextEncoding,
    checkNesting,
    checkIndexNames,
    checkIndexType,
  ),
  ...atDepth<XmlIndex>('layout', checkIndexEnd, checkTrailingData, checkEntries, checkDeclaredTypes),
  ...LISTED_FILES,
  ...atDepth('cells', checkPieces, checkCoverage),
  ...NESTING,
];

export const SERIES_CHECKS: readonly Check<SeriesIndex>[] = [
  ...atDepth('layout', checkSeriesSyntax, checkSeriesEntries),
  ...LISTED_FILES,
  ...NESTING,
];
