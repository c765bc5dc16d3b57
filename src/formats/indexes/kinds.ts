import { LensError } from '../../data/errors';
import { formatCount } from '../../data/wording';
import { isWritten, XML_KINDS, type XmlKind } from '../xml/kinds';

export interface IndexKind {
  /** The root's `type`, and the name of the element below it. */
  readonly type: string;
  readonly extension: string;
  /** What the pieces of a parallel file are. */
  readonly pieces?: XmlKind;
  readonly levels?: 'overlapping' | 'separate';
}

export const COLLECTION: IndexKind = { type: 'Collection', extension: '.pvd' };
export const MULTI_BLOCK: IndexKind = { type: 'vtkMultiBlockDataSet', extension: '.vtm' };

export const INDEX_KINDS: readonly IndexKind[] = [
  ...XML_KINDS.filter(isWritten).map((pieces) => ({
    type: `P${pieces.type}`,
    extension: `.p${pieces.extension.slice(1)}`,
    pieces,
  })),
  COLLECTION,
  MULTI_BLOCK,
  { type: 'vtkMultiGroupDataSet', extension: '.vtm' },
  { type: 'vtkHierarchicalDataSet', extension: '.vtm' },
  { type: 'vtkPartitionedDataSet', extension: '.vtpd' },
  { type: 'vtkPartitionedDataSetCollection', extension: '.vtpc' },
  { type: 'vtkOverlappingAMR', extension: '.vthb', levels: 'overlapping' },
  { type: 'vtkHierarchicalBoxDataSet', extension: '.vthb', levels: 'overlapping' },
  { type: 'vtkNonOverlappingAMR', extension: '.vthb', levels: 'separate' },
];

export const SERIES_EXTENSION = '.series';

export const XML_INDEX_EXTENSIONS = [...new Set(INDEX_KINDS.map(({ extension }) => extension)), '.vth'];

export function isIndexName(name: string): boolean {
  return [...XML_INDEX_EXTENSIONS, SERIES_EXTENSION].some((extension) => name.toLowerCase().endsWith(extension));
}

/** A parallel file is one block, whatever it lists. */
export function mayHoldBlocks(path: string): boolean {
  return isIndexName(path) && !/\.pvt.$/i.test(path);
}

/** How many indexes may lie between the file that is opened and its data. */
export const MOST_NESTED_INDEXES = 32;
/** In one time step, however often each is listed. */
export const MOST_BLOCKS = 200_000;
export const TOO_MANY_BLOCKS = `The file leads to more than ${formatCount(MOST_BLOCKS)} blocks, which is the most that can be read.`;

export class TooManyBlocks extends LensError {
  constructor() {
    super(TOO_MANY_BLOCKS);
  }
}
