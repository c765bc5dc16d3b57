import { arrayNamed, loadedArray, withoutArrays } from '../../data/data-array';
import { cellCount, type Block, type Content } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { AXES, commonExtent, pointDimensions, product, sameExtent, type Extent } from '../../data/extent';
import type { Task } from '../../data/task';
import { extractCells, idsOfMask } from '../../filters/shared/extract-cells';
import { loadNumbers } from '../../filters/shared/named-arrays';
import type { MemberReader } from '../../formats/document';
import type { Selection } from '../../formats/indexes/read-pieces';
import type { XmlIndex } from '../../formats/indexes/xml-index';
import { extentOf } from '../../formats/xml/pieces';
import type { Reading } from '../runs/reading';
import type { Part } from './parts';

const OWN_ARRAY = 'vtkOwnCells';

export interface PartReading extends Pick<Reading, 'content' | 'failure' | 'faults'> {
  readonly isWhole: boolean;
  /** It has cells of its neighbours, which `ownCells` takes out of a result. */
  readonly hasHalo: boolean;
}

/** The pieces of a grid join without walls, and may overlap. Where that matters, one is read with those around it. */
function selectionFor({ references }: XmlIndex, number: number, findsWalls: boolean): Selection {
  const extents = references.map(({ element }) => extentOf(element, 'Extent'));
  const own = extents[number];
  const alone = { references: [references[number]] };
  if (!own || product(pointDimensions(own)) === 0) return alone;
  const shared = extents.map((extent) => (extent ? pointDimensions(commonExtent(extent, own)) : [0, 0, 0]));
  const sizes = pointDimensions(own);
  const overlaps = shared.some(
    (size, other) => other !== number && AXES.every((axis) => size[axis] >= Math.min(2, sizes[axis])),
  );
  if (!findsWalls && !overlaps) return { ...alone, extent: own };
  const extent = own.map((end, side) => end + (side % 2 ? 1 : -1)) as Extent;
  return { references: references.filter((_, other) => !shared[other].includes(0)), extent };
}

/** The checks that compare an index with all its pieces have not been run. */
function requireFit({ references, format }: XmlIndex, number: number, piece: Content, joined: Content): void {
  if (joined.notes.length > 0) throw new LensError(`It cannot be a piece of a .${format} file.`);
  const [{ dataset }] = piece.blocks;
  const declared = extentOf(references[number].element, 'Extent');
  if (!declared || !('extent' in dataset)) return;
  const isShifted = pointDimensions(dataset.extent).join() === pointDimensions(declared).join();
  if (
    !isShifted &&
    product(pointDimensions(declared)) > 0 &&
    !sameExtent(commonExtent(dataset.extent, declared), declared)
  )
    throw new LensError('Its extent is not the one that the index gives it. "vtk-lens fix" repairs the index.');
}

async function withOwnCellsMarked(block: Block, number: number, task: Task): Promise<Block> {
  const owners = await loadNumbers(block.pieces!, task);
  const isOwn = new Uint8Array(owners.length);
  for (let cell = 0; cell < isOwn.length; cell++) isOwn[cell] = +(owners[cell] === number);
  const { arrays, active } = block.dataset.cellData;
  const cellData = { active, arrays: [...arrays, loadedArray(OWN_ARRAY, 'UInt8', 1, isOwn)] };
  return { ...block, dataset: { ...block.dataset, cellData } };
}

export async function readPart(
  { number, place, index, time, isPiece }: Part,
  findsWalls: boolean,
  task: Task,
): Promise<PartReading> {
  const readings: Reading[] = [];
  const readMembers: MemberReader = async (places, stage, at) => {
    // Opening says why a file is not there.
    for (const each of places) if (each.stat()?.kind !== 'file') each.open();
    const read = await index.members.read(index.place!, places, stage, at);
    readings.push(...read);
    return read.map(({ content }) => content);
  };
  const document = index.diagnosis(task).document as XmlIndex;
  const selection = isPiece ? selectionFor(document, number, findsWalls) : undefined;
  const read = selection
    ? await document.read(task, time, readMembers, selection)
    : (await readMembers([place], task, time))[0];
  const isWhole = readings.every(({ content, unfinished }) => content && unfinished.length === 0);
  const hasHalo = isWhole && selection !== undefined && selection.references.length > 1;
  if (isWhole && selection)
    requireFit(document, number, readings[selection.references.indexOf(document.references[number])].content!, read!);
  return {
    content: hasHalo
      ? { ...read!, blocks: [await withOwnCellsMarked(read!.blocks[0], number, task)] }
      : isWhole
        ? read
        : undefined,
    failure: readings.find(({ failure }) => failure)?.failure ?? 'It cannot be read whole.',
    faults: readings.flatMap(({ faults }) => faults),
    isWhole,
    hasHalo,
  };
}

/** What a result has from the piece's own cells. */
export async function ownCells(blocks: readonly Block[], task: Task): Promise<Block[]> {
  const kept: Block[] = [];
  for (const block of blocks) {
    const marks = arrayNamed(block.dataset.cellData, OWN_ARRAY);
    if (!marks && cellCount(block.dataset) > 0)
      throw new LensError(
        'The result does not say which piece of the grid its cells come from. Run it in one process.',
      );
    const ids = idsOfMask(Uint8Array.from(marks ? await loadNumbers(marks, task) : []));
    const mesh = extractCells(block.dataset, ids, task);
    kept.push({ ...block, dataset: { ...mesh, cellData: withoutArrays(mesh.cellData, [OWN_ARRAY]) } });
  }
  return kept;
}
