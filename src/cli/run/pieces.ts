import { cellCount, pointCount, type Block, type Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { missingParameters, withDefaults } from '../../data/parameters';
import { UNWATCHED } from '../../data/task';
import { listOf, printable, quoted } from '../../data/wording';
import { partsOf, type Part } from '../../engine/pieces/parts';
import { ownCells, readPart } from '../../engine/pieces/read-part';
import { pieceIndexText, savePiece } from '../../engine/pieces/save-pieces';
import { withoutGhosts } from '../../engine/pieces/split';
import type { Side } from '../../filters/filter';
import type { Stage } from '../../filters/stages';
import type { WriteOptions } from '../../formats/document';
import type { Output } from '../command';
import { noteFaults, printNotes } from '../notes';
import type { Request } from './options';
import type { Destination, Entry, Plan } from './plan';
import { droppedNotes } from './report';
import { requireSound, within, type Runner } from './runner';

interface WrittenPart extends Entry {
  readonly path?: string;
  readonly isEmpty: boolean;
  /** By step. */
  readonly sides: readonly (Side | null)[];
}

const APART = 'all the data, and each rank reads only its own pieces';
const REMEDY = 'Run it in one process, or share out time steps with -o NAME.pvd.';
const NOT_PIECEWISE = `This step needs ${APART}. ${REMEDY}`;

/** Refuses what would not give the result of one process, as far as that is known before any piece is read. */
function requirePiecewise(chain: readonly Stage[]): void {
  for (const { filter, given } of chain) {
    const missing = missingParameters(filter.parameters, given).map(([name]) => quoted(name));
    if (filter.isPiecewise && missing.length > 0)
      throw new LensError(
        `${filter.type}: Choosing ${listOf(missing)} needs ${APART}. Give ${missing.length > 1 ? 'them' : 'it'} in the pipeline.`,
      );
    if (!filter.isPiecewise?.(withDefaults(filter.parameters, given) as never, []))
      throw new LensError(`${filter.type}: ${NOT_PIECEWISE}`);
  }
}

/** The chain, with a look at the input of each step: whether the step can take it alone, and on which side it lies. */
function watching(chain: readonly Stage[], sides: (Side | null)[]): Stage[] {
  return chain.map((stage, index) => {
    const apply: Stage['filter']['apply'] = async (blocks, args, context) => {
      if (!stage.filter.isPiecewise!(args, blocks)) throw new LensError(NOT_PIECEWISE);
      sides[index] = (await stage.filter.sideOf?.(blocks, args, context.task)) ?? null;
      return stage.filter.apply(blocks, args, context);
    };
    return { ...stage, filter: { ...stage.filter, apply } };
  });
}

const hasPoints = ({ dataset }: Block): boolean => pointCount(dataset) + cellCount(dataset) > 0;

/** Filters one piece or block, and writes what is left of it. */
function writePart(
  runner: Runner,
  writing: WriteOptions,
  part: Part,
  rank: number,
  { index, folder, save }: Destination,
  output: Output,
): Promise<WrittenPart> {
  return within(printable(part.place.name, 200), async () => {
    const [{ number }, chain] = [part, runner.openEnded];
    const reading = await readPart(
      part,
      chain.some(({ filter }) => filter.findsWalls),
      UNWATCHED,
    );
    const { blocks } = requireSound(reading);
    noteFaults(reading.faults, output);
    const sides: (Side | null)[] = [];
    // A piece with nothing in it often lacks the arrays too.
    if (!blocks.some(hasPoints)) return { number, sides, isEmpty: true };
    const outcome = await runner.filter(blocks, part.time, part.isPiece ? watching(chain, sides) : chain);
    const own = reading.hasHalo ? await ownCells(outcome.blocks, UNWATCHED) : outcome.blocks;
    if (own.length === 0) return { number, sides, isEmpty: true };
    const { mesh, dropped } = await withoutGhosts(own, UNWATCHED);
    // That nothing is left of one piece is no news.
    if (cellCount(mesh) > 0) printNotes([...(outcome.notes ?? []), ...droppedNotes(dropped)], output);
    // The index declares one type for the points of all pieces, and no rank knows what the others have.
    const piece: Mesh = { ...mesh, points: toDoubles(mesh.points) };
    const path = await savePiece(piece, { index, folder, number, rank }, writing, save, UNWATCHED);
    return { number, path, sides, isEmpty: pointCount(piece) === 0 };
  });
}

function toDoubles(points: Mesh['points']): Float64Array {
  return points instanceof Float64Array ? points : new Float64Array(points);
}

/** The files for the index. A piece that only touches a plane repeats the faces of the piece behind it. */
function pathsToList(parts: readonly WrittenPart[]): string[] {
  const stepsWithCellsBehind = new Set(
    parts.flatMap(({ sides }) => sides.flatMap((side, step) => (side === 'behind' ? [step] : []))),
  );
  const isRepeat = ({ sides }: WrittenPart): boolean =>
    sides.some((side, step) => side === 'touching' && stepsWithCellsBehind.has(step));
  const written = parts.filter((part) => part.path && !isRepeat(part));
  const filled = written.filter(({ isEmpty }) => !isEmpty);
  if (written.length === 0) throw new LensError('There is no dataset to write.');
  return (filled.length > 0 ? filled : written.slice(0, 1)).map(({ path }) => path!);
}

/** A file for each piece or block of one time. Nothing if the data has to be read as one. */
export async function piecePlan(
  runner: Runner,
  request: Request,
  rank: number,
  output: Output,
): Promise<Plan<WrittenPart> | undefined> {
  const parts = await partsOf(runner.file, (await runner.timing(request.time)).source, UNWATCHED);
  if (parts.length === 0) return undefined;
  if (request.writing.ghostLayers) throw new LensError(`Ghost layers need ${APART}. ${REMEDY}`);
  requirePiecewise(runner.openEnded);
  return {
    noun: 'piece',
    items: parts.map(({ place }) => place.path),
    write: (item, destination) => writePart(runner, request.writing, parts[item], rank, destination, output),
    indexText: (entries, index) => pieceIndexText(index, pathsToList(entries)),
  };
}
