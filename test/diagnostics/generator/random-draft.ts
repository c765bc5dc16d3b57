import { times, type Dice } from './dice';
import { column, columnsOf, widthOf, type Column, type Draft, type Kind, type Piece, type Storage } from './draft';
import { latticePoints, meshPiece, rounded } from './meshes';

const NAMES = ['p', 'Velocity', 'wall shear', 'T_gas', 'rho', 'Material', 'phi-2', 'k', 'Stress', 'id'];
const REALS = ['Float32', 'Float64'];
const OTHERS = ['Int32', 'Int32', 'Int64', 'UInt8', 'Int8', 'Int16', 'UInt16', 'UInt32', 'UInt64', 'Bit'];

/** A field: its value at each place, so that pieces agree where they meet. */
interface Field {
  readonly section: string;
  readonly name: string;
  readonly type: string;
  readonly components: number;
  readonly at: (place: number) => number;
}

function randomField(section: string, name: string, dice: Dice): Field {
  const type = dice.pick(dice.chance(0.65) ? REALS : OTHERS);
  const [scale, phase] = [10 ** dice.between(-6, 7), dice.fraction()];
  const noise = (place: number) => (Math.abs(Math.sin(place + phase)) * 1e4) % 1;
  const most = type === 'Bit' ? 2 : Math.min(2 ** (8 * widthOf(type) - 1), dice.pick([4, 100, 30000]));
  const lowest = type.startsWith('Int') && dice.chance(0.3) ? -most / 2 : 0;
  const integers = (place: number) => Math.floor(lowest + noise(place) * most);
  const reals = [
    (place: number) => scale * (noise(place) - 0.5),
    (place: number) => scale * (2 + Math.sin(place / 9 + phase)),
    (place: number) => (noise(place) < 0.4 ? 0 : scale * noise(place)),
    (place: number) => Math.floor(noise(place) * 40) / 4,
  ];
  const at = dice.chance(0.06) ? () => Number(phase < 0.5) : REALS.includes(type) ? dice.pick(reals) : integers;
  return { section, name, type, components: type === 'Bit' ? 1 : dice.pick([1, 1, 1, 1, 3, 3, 2, 6, 9]), at };
}

function fieldColumn({ name, type, components, at }: Field, places: number[]): Column {
  const values = places.flatMap((place) => times(components, (i) => at(place * components + i)));
  return column(name, type, components, rounded(values, type));
}

/** The index in the whole grid of each point or cell of a piece. */
export function placesIn(extent: number[], whole: number[], isCells: boolean): number[] {
  const sizes = (box: number[]) =>
    times(3, (axis) => Math.max(1, box[2 * axis + 1] - box[2 * axis] + Number(!isCells)));
  const [[nx, ny, nz], [width]] = [sizes(extent), sizes(whole)];
  return times(nx * ny * nz, (i) => extent[0] - whole[0] + (i % nx) + width * Math.floor(i / nx));
}

function gridPieces(kind: Kind, count: number, realType: string, dice: Dice): { whole: number[]; pieces: Piece[] } {
  const [first, step, spacing] = [dice.pick([0, 0, 0, 1, -2]), dice.between(2, 5), dice.pick([1, 0.1, 37.3])];
  const [ny, nz] = [dice.between(2, 5), dice.pick([1, 1, 2, 3, 4])];
  const extentOf = (from: number, to: number) => [first + from, first + to, first, first + ny - 1, 0, nz - 1];
  const whole = extentOf(0, count * step);
  const pieces = times(count, (index): Piece => {
    const extent = extentOf(index * step, (index + 1) * step);
    const axes = times(3, (axis) => {
      const values = times(extent[2 * axis + 1] - extent[2 * axis] + 1, (i) => (extent[2 * axis] + i) * spacing);
      return column('xyz'[axis], realType, 1, rounded(values, realType));
    });
    const lattice = rounded(latticePoints([step + 1, ny, nz], spacing, index * step), realType);
    const sections: Piece['sections'] = {};
    if (kind === 'RectilinearGrid') sections.Coordinates = axes;
    if (kind === 'StructuredGrid') sections.Points = [column('Points', realType, 3, lattice)];
    const [points, cells] = [false, true].map((isCells) => placesIn(extent, whole, isCells).length);
    return { attributes: { Extent: extent.join(' ') }, extent, points, cells, sections };
  });
  return { whole, pieces };
}

function meshPieces(kind: Kind, count: number, realType: string, dice: Dice): Piece[] {
  // VTK sorts the cells of several pieces by their list, so those have only one.
  const some = dice.shuffled(['Verts', 'Lines', 'Polys', 'Strips']).slice(0, count > 1 ? 1 : dice.between(1, 3));
  const lists = kind === 'PolyData' ? some : ['Cells'];
  const plan = { isFlat: dice.chance(0.4), realType, idType: dice.pick(['Int32', 'Int64', 'Int32', 'UInt32']), lists };
  return times(count, () => meshPiece(plan, dice));
}

function withFields(pieces: Piece[], whole: number[] | undefined, dice: Dice): Piece[] {
  const names = dice.shuffled(NAMES);
  const fields = [
    ...times(dice.between(0, 3), () => randomField('PointData', names.pop()!, dice)),
    ...times(dice.between(0, 2), () => randomField('CellData', names.pop()!, dice)),
  ];
  if (fields.length === 0) fields.push(randomField('PointData', names.pop()!, dice));
  const [isDataFirst, keepsEmpty] = [dice.chance(0.5), dice.chance(0.5)];
  return pieces.map((piece, index) => {
    const data: Piece['sections'] = {};
    for (const section of ['PointData', 'CellData']) {
      const isCells = section === 'CellData';
      const places = whole
        ? placesIn(piece.extent!, whole, isCells)
        : times(isCells ? piece.cells : piece.points, (i) => 1000 * index + i);
      const columns = fields.filter((field) => field.section === section).map((field) => fieldColumn(field, places));
      if (columns.length > 0 || keepsEmpty) data[section] = columns;
    }
    return { ...piece, sections: isDataFirst ? { ...data, ...piece.sections } : { ...piece.sections, ...data } };
  });
}

/** A valid file. */
export function randomDraft(kind: Kind, storage: Storage, dice: Dice): Draft {
  const { encoding, method, wordBytes, isBig } = storage;
  const [count, realType] = [dice.pick([1, 1, 1, 1, 2, 3]), dice.pick(REALS)];
  const isMesh = kind === 'UnstructuredGrid' || kind === 'PolyData';
  const grid = isMesh ? undefined : gridPieces(kind, count, realType, dice);
  const fields = [column('TimeValue', 'Float64', 1, [0.25]), column('case', 'String', 1, [...Buffer.from('run 7\0')])];
  const draft: Draft = {
    kind,
    storage,
    style: {
      indent: dice.pick(['', '  ', '\t']),
      lineEnd: dice.pick(['\n', '\n', '\n', '\r\n']),
      valuesInLine: dice.pick([1, 3, 6, 1000]),
      blockBytes: dice.pick([32768, 32768, 256, 96]),
      givesFullLastBlock: dice.chance(0.5),
      splitsHeader: dice.chance(0.3),
      offsetWidth: dice.pick([0, 0, 10]),
    },
    root: {
      type: kind,
      version: wordBytes === 8 ? '1.0' : '0.1',
      byte_order: isBig ? 'BigEndian' : 'LittleEndian',
      header_type: wordBytes === 8 || dice.chance(0.5) ? `UInt${8 * wordBytes}` : undefined,
      compressor: method && `vtk${method}DataCompressor`,
    },
    dataset: {
      WholeExtent: grid?.whole.join(' '),
      ...(kind === 'ImageData' && { Origin: '0.5 -1 0', Spacing: '0.25 1.5 2' }),
    },
    appended: { encoding },
    fields: fields.filter(() => dice.chance(0.2)),
    pieces: withFields(grid?.pieces ?? meshPieces(kind, count, realType, dice), grid?.whole, dice),
    habits: { markup: [], damage: [] },
  };
  // Some writers keep their small arrays as text.
  const asText = dice.chance(0.15) ? ['TimeValue', 'case', 'types', 'z'] : [];
  for (const each of columnsOf(draft)) each.isText = encoding === 'ascii' || asText.includes(each.name);
  return draft;
}
