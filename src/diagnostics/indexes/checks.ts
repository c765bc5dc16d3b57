import type { FileIndex } from '../../formats/indexes/file-index';
import type { SeriesIndex } from '../../formats/indexes/series';
import type { XmlIndex } from '../../formats/indexes/xml-index';
import type { Check } from '../check';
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

function onLayout<D>(...runs: Check<D>['run'][]): Check<D>[] {
  return runs.map((run) => ({ depth: 'layout', run }));
}

const LISTED_FILES = onLayout<FileIndex>(checkTimes, checkPaths, checkSeparators);
const NESTING = [checkCycles, checkBlockCount].map((run): Check<FileIndex> => ({ depth: 'cells', run }));

/** Other files are opened only once the index is read, so that its outline comes at once. */
export const XML_INDEX_CHECKS: readonly Check<XmlIndex>[] = [
  ...onLayout<XmlIndex>(checkProlog, checkTags, checkTextEncoding, checkNesting, checkIndexNames, checkIndexType),
  ...onLayout<XmlIndex>(checkIndexEnd, checkTrailingData, checkEntries, checkDeclaredTypes),
  ...LISTED_FILES,
  { depth: 'cells', run: checkPieces },
  { depth: 'cells', run: checkCoverage },
  ...NESTING,
];

export const SERIES_CHECKS: readonly Check<SeriesIndex>[] = [
  ...onLayout(checkSeriesSyntax, checkSeriesEntries),
  ...LISTED_FILES,
  ...NESTING,
];
