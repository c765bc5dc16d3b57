import { AXES } from '../../../data/extent';
import type { Vector } from '../../../data/vector';
import { formatCount, plural } from '../../../data/wording';
import { arrayElements, type ArrayDescriber, type XmlArray } from '../arrays';
import { childNamed, countOf, numbersOf, type XmlElement } from '../markup/element';
import type { XmlPiece } from '../pieces';

/** What the arrays that shape the trees hold. */
const MEANINGS = new Map([
  ['Descriptor', 'for each node, level by level: 1 if it has children'],
  ['Descriptors', 'for each tree and each node above its last level: 1 if it has children'],
  ['NbVerticesByLevel', 'the number of nodes at each level'],
  ['NumberOfVerticesPerDepth', 'for each tree, the number of nodes at each level'],
  ['TreeIds', 'the root cell of each tree'],
  ['DepthPerTree', 'the number of levels of each tree'],
  ['Mask', 'for each node, level by level: 1 if it is hidden'],
]);

export const PACKED_ARRAYS = ['Descriptors', 'NumberOfVerticesPerDepth', 'TreeIds', 'DepthPerTree'];
export const TREE_ARRAY_NAMES = new Map([
  ['Grid', ['XCoordinates', 'YCoordinates', 'ZCoordinates']],
  ['Trees', [...PACKED_ARRAYS, 'Mask']],
  ['Tree', ['Descriptor', 'NbVerticesByLevel', 'Mask']],
]);

/** The number of points along each axis. */
export function dimensionsOf(dataset: XmlElement): Vector | undefined {
  const numbers = numbersOf(dataset, 'Dimensions');
  return numbers?.length === 3 && numbers.every((n) => Number.isInteger(n) && n >= 0) ? (numbers as Vector) : undefined;
}

/** One of the arrays that shape the trees. */
export function shapeArray({ arrays }: XmlPiece, name: string): XmlArray | undefined {
  return arrays.find((array) => array.role === 'field' && array.name === name);
}

function treePiece(
  element: XmlElement,
  owner: XmlElement,
  nodes: number | undefined,
  describer: ArrayDescriber,
): XmlPiece {
  const declared = (array: XmlElement): number | undefined => countOf(array, 'NumberOfTuples');
  const shape = arrayElements(element).map((array): XmlArray => {
    // VTK leaves NumberOfTuples out where it is 0.
    const described = describer.describe(array, 'field', declared(array) ?? 0, 'unnamed');
    const meaning = MEANINGS.get(described.name);
    return { ...described, facts: meaning === undefined ? undefined : [['Holds', meaning]] };
  });
  // Before VTK 9 the data of nodes was called point data.
  const data = owner.children
    .filter(({ name }) => name === 'CellData' || name === 'PointData')
    .flatMap(arrayElements)
    .map((array) => describer.describe(array, 'cell', nodes ?? declared(array), 'unnamed'));
  const cells = nodes ?? data[0]?.tuples ?? 0;
  return { element, points: 0, cells, cellSections: [], arrays: [...shape, ...data] };
}

/** The grid, and then each <Tree> or, from version 2 on, the one <Trees> that holds them all. */
export function describeTrees(dataset: XmlElement, describer: ArrayDescriber): XmlPiece[] {
  const [grid, trees] = [childNamed(dataset, 'Grid'), childNamed(dataset, 'Trees')];
  const dimensions = dimensionsOf(dataset);
  const pieces: XmlPiece[] = [];
  if (grid) {
    const arrays = arrayElements(grid)
      .slice(0, AXES.length)
      .map((array, axis) => describer.describe(array, 'coordinates', dimensions?.[axis], 'XYZ'[axis]));
    const label = { name: 'Grid', detail: dimensions ? `${dimensions.join(' × ')} points` : '' };
    pieces.push({ element: grid, points: 0, cells: 0, cellSections: [], arrays, label });
  }
  if (trees && arrayElements(trees).length > 0) {
    const piece = treePiece(trees, dataset, undefined, describer);
    const detail = plural(shapeArray(piece, 'TreeIds')?.tuples ?? 0, 'tree');
    return [...pieces, { ...piece, label: { name: 'Trees', detail } }];
  }
  for (const tree of trees?.children.filter(({ name }) => name === 'Tree') ?? []) {
    const piece = treePiece(tree, tree, countOf(tree, 'NumberOfVertices'), describer);
    const index = countOf(tree, 'Index');
    const name = index === undefined ? 'Tree' : `Tree ${formatCount(index)}`;
    pieces.push({ ...piece, label: { name, detail: plural(piece.cells, 'node') } });
  }
  return pieces;
}
