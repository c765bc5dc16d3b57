import { cellsOf, contentsOfDraft, type Contents } from '../../generator/contents';
import type { Dice } from '../../generator/dice';
import { LISTS, type Column, type Draft, type Kind, type Piece } from '../../generator/draft';
import { runningSum, TETRAHEDRON_FACES } from '../../generator/meshes';
import { randomDraft } from '../../generator/random-draft';
import type { Block, Script } from './script';

export const POLYHEDRON = 42;

export const TYPE_NAMES: Record<string, string> = {
  Float32: 'float',
  Float64: 'double',
  Int8: 'char',
  UInt8: 'unsigned_char',
  Int16: 'short',
  UInt16: 'unsigned_short',
  Int32: 'int',
  UInt32: 'unsigned_int',
  Int64: 'vtktypeint64',
  UInt64: 'vtktypeuint64',
  Bit: 'bit',
};
const DATASETS: Record<Kind, string> = {
  UnstructuredGrid: 'UNSTRUCTURED_GRID',
  PolyData: 'POLYDATA',
  ImageData: 'STRUCTURED_POINTS',
  RectilinearGrid: 'RECTILINEAR_GRID',
  StructuredGrid: 'STRUCTURED_GRID',
};
const LIST_KEYWORDS = ['CELLS', 'VERTICES', 'LINES', 'POLYGONS', 'TRIANGLE_STRIPS'];
const FIXED_KEYWORDS: Partial<Record<number, string[]>> = {
  3: ['VECTORS', 'NORMALS'],
  6: ['TENSORS6'],
  9: ['TENSORS'],
};

export const line = (words: Block['words']): Block => ({ words, role: 'line', components: 1 });

function holding(words: Block['words'], role: Block['role'], { type, values, components }: Column): Block {
  return { words: { ...words, type: TYPE_NAMES[type] }, role, type, values: [...values], components };
}

function listBlocks(piece: Piece, list: string, idType: string | undefined): Block[] {
  const types = piece.sections[list].find(({ name }) => name === 'types')?.values;
  // An id is held as a list of one, which tells it from a count.
  const cells = cellsOf(piece, list).map((ids, cell): (number | number[])[] =>
    types?.[cell] === POLYHEDRON
      ? [4, ...TETRAHEDRON_FACES.flatMap((face) => [3, ...face.map((i) => [ids[i]])])]
      : ids.map((id) => [id]),
  );
  const items = cells.flatMap((cell) => (idType ? cell : [cell.length, ...cell]));
  const stored = { role: 'list', type: idType ?? 'Int32', components: 1 } as const;
  const ids = { ...stored, values: items.flat(), isId: items.map(Array.isArray) };
  const words = {
    keyword: LIST_KEYWORDS[LISTS.indexOf(list)],
    count: cells.length + (idType ? 1 : 0),
    size: items.length,
  };
  const offsets = [0, ...runningSum(cells.map(({ length }) => length))];
  const blocks: Block[] = idType
    ? [
        line(words),
        { ...stored, words: { keyword: 'OFFSETS', type: TYPE_NAMES[idType] }, values: offsets },
        { ...ids, words: { keyword: 'CONNECTIVITY', type: TYPE_NAMES[idType] } },
      ]
    : [{ ...ids, words }];
  if (types)
    blocks.push({
      words: { keyword: 'CELL_TYPES', count: cells.length },
      role: 'types',
      type: 'Int32',
      components: 1,
      values: [...types],
    });
  return blocks;
}

function shapeBlocks({ kind, dataset, pieces: [piece] }: Draft, idType: string | undefined): Block[] {
  const { extent, sections, points } = piece;
  const blocks = extent ? [line({ keyword: 'DIMENSIONS', x: extent[1] + 1, y: extent[3] + 1, z: extent[5] + 1 })] : [];
  if (kind === 'ImageData')
    blocks.push(
      line({ keyword: 'ORIGIN', numbers: dataset.Origin }),
      line({ keyword: 'SPACING', numbers: dataset.Spacing }),
    );
  for (const axis of sections.Coordinates ?? [])
    blocks.push(
      holding({ keyword: `${axis.name.toUpperCase()}_COORDINATES`, count: axis.values.length }, 'axis', axis),
    );
  if (sections.Points) blocks.push(holding({ keyword: 'POINTS', count: points }, 'points', sections.Points[0]));
  return [...blocks, ...LISTS.filter((list) => sections[list]).flatMap((list) => listBlocks(piece, list, idType))];
}

function fieldBlocks(columns: Column[], role: Block['role']): Block[] {
  const arrays = columns.map((column) => {
    const { name, components, values } = column;
    return holding({ name: encodeURIComponent(name), components, count: values.length / components }, role, column);
  });
  return columns.length > 0 ? [line({ keyword: 'FIELD', name: 'FieldData', count: columns.length }), ...arrays] : [];
}

function attributeBlock(column: Column, role: Block['role'], dice: Dice): Block {
  const [name, keywords] = [encodeURIComponent(column.name), FIXED_KEYWORDS[column.components]];
  if (keywords) return holding({ keyword: dice.pick(keywords), name }, role, column);
  const block = holding({ keyword: 'SCALARS', name }, role, column);
  block.words.components = column.components === 1 && dice.chance(0.3) ? undefined : column.components;
  return { ...block, table: 'LOOKUP_TABLE default' };
}

function sectionBlocks(piece: Piece, section: string, dice: Dice): Block[] {
  const [role, count] = section === 'PointData' ? (['point', piece.points] as const) : (['cell', piece.cells] as const);
  const columns = piece.sections[section] ?? [];
  const inField = columns.filter(() => dice.chance(0.25));
  const attributes = columns
    .filter((column) => !inField.includes(column))
    .map((column) => attributeBlock(column, role, dice));
  const opening = line({ keyword: `${role.toUpperCase()}_DATA`, count });
  return columns.length > 0 ? [opening, ...attributes, ...fieldBlocks(inField, role)] : [];
}

/** A legacy file has one piece, which starts at 0. */
function singlePiece(kind: Kind, dice: Dice): Draft {
  for (;;) {
    const draft = randomDraft(kind, { encoding: 'ascii', wordBytes: 4, isBig: true }, dice);
    if (draft.pieces.length === 1 && !draft.pieces[0].extent?.[0])
      return { ...draft, fields: draft.fields.filter(({ type }) => type !== 'String') };
  }
}

/** A valid file, and what it holds. */
export function randomScript(kind: Kind, isBinary: boolean, dice: Dice): { script: Script; contents: Contents } {
  const draft = singlePiece(kind, dice);
  const [piece] = draft.pieces;
  const version = dice.pick(['1.0', '2.0', '3.0', '4.2', '5.1', '5.1', '5.1']);
  const idType = version === '5.1' ? dice.pick(['Int32', 'Int64']) : undefined;
  const blocks = [
    line({ keyword: 'DATASET', name: DATASETS[kind] }),
    ...fieldBlocks(draft.fields, 'field'),
    ...shapeBlocks(draft, idType),
    ...dice.shuffled(['PointData', 'CellData']).flatMap((section) => sectionBlocks(piece, section, dice)),
  ];
  const endsValues = dice.chance(0.85);
  for (const block of blocks)
    if (endsValues && /^(point|cell)/.test(block.role) && dice.chance(0.05))
      block.metadata = ['METADATA', 'INFORMATION 0', ''];
  const script: Script = {
    ...{
      kind,
      isBinary,
      blocks,
      endsValues,
      points: piece.points,
      cells: piece.cells,
      hasOffsets: idType !== undefined,
    },
    head: [
      `# vtk DataFile Version ${version}`,
      dice.pick(['run 7', 'vtk output', '', 'Points of a mesh']),
      isBinary ? 'BINARY' : 'ASCII',
    ],
    lineEnd: dice.pick(['\n', '\n', '\n', '\r\n']),
    valuesInLine: dice.pick([1, 3, 9, 1000]),
    hasEmptyLines: dice.chance(0.25),
    damage: [],
  };
  // A legacy polyhedron lists only its faces, so its points come in their order.
  const contents = contentsOfDraft(draft);
  const cells = contents.cells.map((ids, cell) =>
    contents.types?.[cell] === POLYHEDRON ? [0, 2, 1, 3].map((i) => ids[i]) : ids,
  );
  return { script, contents: { ...contents, cells } };
}
