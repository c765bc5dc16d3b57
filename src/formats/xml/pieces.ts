import { POLY_GROUPS } from '../../data/cells/cell-types';
import { cellDimensions, pointDimensions, product, type Extent } from '../../data/extent';
import { arrayElements, type ArrayDescriber, type XmlArray } from './arrays';
import { hasExtent, type XmlKind } from './kinds';
import { childNamed, countOf, numbersOf, type XmlElement } from './markup/element';

/** The cells of an unstructured grid, or one of the four lists of poly data. */
export interface CellSection {
  readonly name: string;
  /** The attribute of the piece that gives `cells`. */
  readonly countAttribute: string;
  readonly cells: number;
  /** The attribute is there but is no count. `cells` is then 0. */
  readonly isCountLost: boolean;
  readonly element?: XmlElement;
  readonly arrays: readonly XmlArray[];
}

export interface XmlPiece {
  readonly element: XmlElement;
  readonly extent?: Extent;
  readonly points: number;
  readonly cells: number;
  readonly cellSections: readonly CellSection[];
  /** What the outline says of a piece that has no points and cells. */
  readonly label?: { readonly name: string; readonly detail: string };
  readonly arrays: readonly XmlArray[];
}

const ONE_FOR_EACH_CELL = ['offsets', 'types', 'faceoffsets', 'polyhedron_offsets'];

export function extentOf(element: XmlElement | undefined, name: string): Extent | undefined {
  const numbers = numbersOf(element, name);
  return numbers && numbers.length >= 6 && numbers.every(Number.isSafeInteger)
    ? (numbers.slice(0, 6) as Extent)
    : undefined;
}

export function cellArray(section: CellSection, name: string): XmlArray | undefined {
  return section.arrays.find((array) => array.name === name);
}

export function fieldArrays(parent: XmlElement, describer: ArrayDescriber): XmlArray[] {
  return parent.children
    .filter((child) => child.name === 'FieldData')
    .flatMap(arrayElements)
    .map((element) => describer.describe(element, 'field', countOf(element, 'NumberOfTuples'), 'unnamed'));
}

function isLost(piece: XmlElement, attribute: string): boolean {
  return piece.attributes.has(attribute) && countOf(piece, attribute) === undefined;
}

function cellSection(piece: XmlElement, name: string, describer: ArrayDescriber): CellSection {
  const countAttribute = `NumberOf${name}`;
  const cells = countOf(piece, countAttribute) ?? 0;
  const isCountLost = isLost(piece, countAttribute);
  const element = childNamed(piece, name);
  const arrays = arrayElements(element).map((array) => {
    const tuples = cells === 0 || ONE_FOR_EACH_CELL.includes(array.attributes.get('Name') ?? '') ? cells : undefined;
    return describer.describe(array, 'topology', isCountLost ? undefined : tuples, 'unnamed');
  });
  return { name, countAttribute, cells, isCountLost, element, arrays };
}

export function describePiece(element: XmlElement, kind: XmlKind, describer: ArrayDescriber): XmlPiece {
  const extent = hasExtent(kind) ? extentOf(element, 'Extent') : undefined;
  const sectionNames = kind.kind === 'poly' ? POLY_GROUPS : kind.kind === 'unstructured' ? ['Cells'] : [];
  const cellSections = sectionNames.map((name) => cellSection(element, name, describer));
  const points = extent ? product(pointDimensions(extent)) : (countOf(element, 'NumberOfPoints') ?? 0);
  const cells = extent ? product(cellDimensions(extent)) : cellSections.reduce((total, list) => total + list.cells, 0);
  // Arrays whose size is not declared must not pass for empty ones.
  const isSizeLost = hasExtent(kind) && !extent;
  const pointTuples = isSizeLost || (!extent && isLost(element, 'NumberOfPoints')) ? undefined : points;
  const cellTuples = isSizeLost || cellSections.some(({ isCountLost }) => isCountLost) ? undefined : cells;
  const inSection = (name: string): XmlElement[] =>
    name.endsWith('Data') || kind.sections.includes(name)
      ? element.children.filter((child) => child.name === name).flatMap(arrayElements)
      : [];
  // A file with several time steps lists each axis once for each step, in either order.
  const axesSeen = new Map<number | undefined, number>();
  const coordinates = inSection('Coordinates').map((array) => {
    const steps: readonly (number | undefined)[] = numbersOf(array, 'TimeStep') ?? [undefined];
    const [lasting = 0, own = 0] = [axesSeen.get(undefined), axesSeen.get(steps[0] ?? 0)];
    for (const step of steps) axesSeen.set(step, (axesSeen.get(step) ?? 0) + 1);
    const axis = Math.min(lasting + own, 2);
    return describer.describe(array, 'coordinates', extent && pointDimensions(extent)[axis], 'XYZ'[axis]);
  });
  const arrays = [
    ...inSection('PointData').map((array) => describer.describe(array, 'point', pointTuples, 'unnamed')),
    ...inSection('CellData').map((array) => describer.describe(array, 'cell', cellTuples, 'unnamed')),
    ...inSection('Points').map((array) => describer.describe(array, 'points', pointTuples, 'Points')),
    ...coordinates,
    ...cellSections.flatMap((section) => section.arrays),
    ...fieldArrays(element, describer),
  ];
  return { element, extent, points, cells, cellSections, arrays };
}
