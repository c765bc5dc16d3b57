import type { Attributes } from '../../data/data-array';
import type { Mesh } from '../../data/dataset';
import { appendAttributes } from '../../data/join-meshes';
import { tableOf } from '../../data/table';
import type { Task } from '../../data/task';
import { plural } from '../../data/wording';
import { readArrays } from '../read-attributes';
import { arrayElements, type ArrayDescriber, type XmlArray } from './arrays';
import { countOf, type XmlElement } from './markup/element';
import type { XmlPiece } from './pieces';
import type { XmlDocument } from './xml-document';

export function describeTable(dataset: XmlElement, describer: ArrayDescriber): XmlPiece[] {
  const pieces = dataset.children.filter(({ name }) => name === 'Piece');
  return pieces.map((element, index) => {
    const rows = countOf(element, 'NumberOfRows');
    const arrays = element.children
      .filter(({ name }) => name === 'RowData')
      .flatMap(arrayElements)
      .map((array): XmlArray => ({
        ...describer.describe(array, 'field', rows, 'unnamed'),
        facts: [['Holds', 'a column']],
      }));
    const detail = `${plural(rows ?? 0, 'row')}, ${plural(arrays.length, 'column')}`;
    const label = { name: pieces.length > 1 ? `Piece ${index}` : 'Piece', detail };
    return { element, points: 0, cells: 0, cellSections: [], arrays, label };
  });
}

/** The rows of its pieces follow each other. */
export async function readTable({ pieces, arrays }: XmlDocument, task: Task): Promise<Mesh> {
  const counts = pieces.map(({ element }) => countOf(element, 'NumberOfRows') ?? 0);
  const parts: Attributes[] = [];
  for (const [index, piece] of pieces.entries()) {
    parts.push({ arrays: await readArrays(piece.arrays, counts[index], task), active: {} });
  }
  const columns = parts.length > 1 ? appendAttributes(parts, counts).arrays : (parts[0]?.arrays ?? []);
  const fields = arrays.filter(({ element }) => element.parent!.name === 'FieldData');
  const rows = counts.reduce((sum, count) => sum + count, 0);
  return tableOf(rows, columns, await readArrays(fields, undefined, task));
}
