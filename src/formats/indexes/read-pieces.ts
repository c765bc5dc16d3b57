import { convert } from '../../data/convert';
import type { Attributes } from '../../data/data-array';
import { isMesh, type Block, type Content, type Dataset, type Grid } from '../../data/dataset';
import { commonExtent, enclosingExtent, pointDimensions, type Extent } from '../../data/extent';
import { joinPieces } from '../../data/join-pieces';
import type { Task } from '../../data/task';
import type { MemberReader } from '../document';
import { imageGeometry } from '../xml/image-geometry';
import { childNamed, type XmlElement } from '../xml/markup/element';
import { extentOf } from '../xml/pieces';
import { ARRAY_ROLES } from '../xml/vocabulary';
import { isIndexName } from './kinds';
import { leftOutNotes, membersOf } from './members';
import type { XmlIndex } from './xml-index';
import type { XmlReference } from './xml-references';

/** A piece that counts its points from zero belongs where the index says. */
function placed(grid: Grid, { element }: XmlReference): Grid {
  const extent = extentOf(element, 'Extent');
  if (!extent || pointDimensions(extent).join() !== pointDimensions(grid.extent).join()) return grid;
  return { ...grid, extent };
}

/** As in VTK, the index places an image, whatever its pieces say. */
function withGeometry(dataset: Dataset, main: XmlElement): Dataset {
  return dataset.kind === 'image' ? { ...dataset, ...imageGeometry(main, dataset) } : dataset;
}

function withRoles({ arrays, active }: Attributes, section: XmlElement | undefined): Attributes {
  const roles = [...(section?.attributes ?? [])].filter(
    ([role, name]) => ARRAY_ROLES.includes(role) && arrays.some((array) => array.name === name),
  );
  return { arrays, active: { ...active, ...Object.fromEntries(roles) } };
}

/** Some of the pieces and, of a grid, only what lies within an extent. */
export interface Selection {
  readonly references: readonly XmlReference[];
  readonly extent?: Extent;
}

/** Reads a parallel file as one dataset. */
export async function readPieces(
  index: XmlIndex,
  readMembers: MemberReader | undefined,
  task: Task,
  time: number | undefined,
  { references, extent }: Selection = { references: index.references },
): Promise<Content> {
  const { format } = index;
  const [main, { kind }] = [index.main!, index.indexKind!.pieces!];
  const members = await membersOf(index, references, readMembers, task, time);
  const numbers = new Map(index.references.map((reference, number) => [reference, number]));
  const pieces = members.flatMap(({ reference, content: { blocks, format: own } }) => {
    // Indexes of indexes could double the data at each level.
    if (isIndexName(`.${own}`)) return [];
    if (blocks.length !== 1 || (blocks[0].dataset.kind !== kind && kind !== 'unstructured')) return [];
    const dataset = blocks[0].dataset.kind === kind ? blocks[0].dataset : convert(blocks[0].dataset, 'unstructured');
    return [{ number: numbers.get(reference)!, dataset: 'extent' in dataset ? placed(dataset, reference) : dataset }];
  });
  const notes = leftOutNotes(references.length, pieces.length, 'piece', readMembers?.most);
  const times = members.at(0)?.content.times ?? [];
  if (pieces.length === 0) return { format, times, blocks: [], notes };
  const extents = pieces.flatMap(({ dataset }) => (isMesh(dataset) || !('extent' in dataset) ? [] : [dataset.extent]));
  const limit = extents.length > 0 ? (extentOf(main, 'WholeExtent') ?? enclosingExtent(extents)) : undefined;
  const joined = joinPieces(pieces, limit && extent ? commonExtent(limit, extent) : limit);
  const dataset = {
    ...withGeometry(joined.dataset, main),
    pointData: withRoles(joined.dataset.pointData, childNamed(main, 'PPointData')),
    cellData: withRoles(joined.dataset.cellData, childNamed(main, 'PCellData')),
  };
  const block: Block = { name: '', dataset, pieces: joined.pieces };
  return { format, times, blocks: [block], notes };
}
