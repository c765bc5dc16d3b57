import { once, type Loader, type Task } from '../../data/task';
import { toNumbers, type Numbers, type Reals } from '../../data/value-types';
import { checkCells } from '../fast/cells';
import type { CheckedCells } from '../read-cells';
import { readCoordinates, readValues } from '../stored-array';
import { arraysAt, type XmlArray } from './arrays';
import { childNamed } from './markup/element';
import type { CellSection, XmlPiece } from './pieces';
import { readCells } from './read-cells';

async function readDegrees(piece: XmlPiece, step: number, task: Task): Promise<Numbers | undefined> {
  const name = childNamed(piece.element, 'CellData')?.attributes.get('HigherOrderDegrees');
  const named = piece.arrays.filter((found) => found.role === 'cell' && found.name === name && found.components === 3);
  const array = arraysAt(named, step).at(0);
  const values = array?.type && (await readValues(array, 3 * piece.cells, task));
  return values && !Array.isArray(values) ? toNumbers(values) : undefined;
}

/** Checks and the reader both need a piece's points and cells, which are decoded once. */
export class GeometryCache {
  private readonly points = new Map<XmlArray, Loader<Reals>>();
  private readonly cells = new Map<CellSection, { readonly step: number; readonly load: Loader<CheckedCells> }>();

  pointsOf(array: XmlArray, task: Task): Promise<Reals> {
    if (!this.points.has(array))
      this.points.set(
        array,
        once((job) => readCoordinates(array, 3 * array.tuples!, job)),
      );
    return this.points.get(array)!(task);
  }

  /** The checks look at the first step. */
  cellsOf(piece: XmlPiece, section: CellSection, task: Task, wanted = 0): Promise<CheckedCells> {
    const step = section.arrays.some(({ timeSteps }) => timeSteps) ? wanted : 0;
    const load = async (job: Task): Promise<CheckedCells> => {
      const written = await readCells({ ...section, arrays: arraysAt(section.arrays, step) }, job);
      const degrees = await readDegrees(piece, step, job);
      return { written, degrees, ...checkCells(written, piece.points, degrees) };
    };
    if (this.cells.get(section)?.step !== step) this.cells.set(section, { step, load: once(load) });
    return this.cells.get(section)!.load(task);
  }
}
