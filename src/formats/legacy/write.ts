import { CellType, polyGroupStarts } from '../../data/cells/cell-types';
import { faceStream } from '../../data/cells/face-streams';
import { convert } from '../../data/convert';
import { imagePosition } from '../../data/coordinates';
import type { Attributes, DataArray } from '../../data/data-array';
import {
  cellCount,
  isMesh,
  isTurned,
  pointCount,
  type Cells,
  type Dataset,
  type Grid,
  type PointDataset,
} from '../../data/dataset';
import { LensError } from '../../data/errors';
import { pointDimensions } from '../../data/extent';
import { idList } from '../../data/growable';
import type { Task } from '../../data/task';
import type { Reals, Values, ValueType } from '../../data/value-types';
import { joinSources, memorySource, type ByteSource } from '../../platform/byte-source';
import { encodeText } from '../bytes/text';
import type { WriteOptions } from '../document';
import { formatNumbers } from '../payloads/format-numbers';
import { packValues } from '../payloads/packing';
import { escapeText } from './escapes';
import { SIGNATURE } from './scan/header';
import { encodeStrings } from './strings';
import { ATTRIBUTES, AXIS_KEYWORDS, LEGACY_KINDS, nameOfType, POLY_KEYWORDS } from './vocabulary';

/** VTK expects one coordinate on each axis of an empty grid. */
const EMPTY_AXIS = new Float32Array(1);

/** The offsets and ids of some of the cells, with each polyhedron's faces in place of its points. */
function listOf(cells: Cells, first: number, end: number): [offsets: Int32Array, ids: Int32Array] {
  const { offsets, connectivity, types } = cells;
  if (!cells.faces) {
    const starts = offsets.subarray(first, end + 1).map((offset) => offset - offsets[first]);
    return [starts, connectivity.subarray(offsets[first], offsets[end])];
  }
  const [starts, ids] = [idList(0), idList()];
  for (let cell = first; cell < end; cell++) {
    const isPolyhedron = types[cell] === CellType.Polyhedron;
    for (const id of isPolyhedron ? faceStream(cells, cell) : connectivity.subarray(offsets[cell], offsets[cell + 1]))
      ids.push(id);
    starts.push(ids.length);
  }
  return [starts.finish(), ids.finish()];
}

/** The lines that declare an array in its role, if the format has a keyword that can. */
function attributeLines({ name, type, components }: DataArray, role: string | undefined): string | undefined {
  const [word, typeName] = [escapeText(name), nameOfType(type)];
  if (type === 'String' && role !== 'PedigreeIds') return undefined;
  if (role === 'Scalars') return `SCALARS ${word} ${typeName} ${components}\nLOOKUP_TABLE default`;
  if (role === 'TCoords' && components <= 3) return `TEXTURE_COORDINATES ${word} ${components} ${typeName}`;
  const keyword = Object.entries(ATTRIBUTES).find(([, each]) => each!.role === role && each!.components === components);
  return keyword && `${keyword[0]} ${word} ${typeName}`;
}

/** VTK takes a line that starts so for the metadata of the array before. */
function fieldName(name: string): string {
  return escapeText(name).replace(/^m(?=etadata)/i, (letter) => (letter === 'm' ? '%6D' : '%4D')) || 'unnamed';
}

class LegacyWriter {
  readonly parts: ByteSource[] = [];

  constructor(
    private readonly isBinary: boolean,
    private readonly task: Task,
  ) {}

  line(text: string): void {
    this.parts.push(memorySource(encodeText(`${text}\n`)));
  }

  values(heading: string, values: Values, type: ValueType): void {
    this.line(heading);
    if (Array.isArray(values)) this.parts.push(memorySource(encodeStrings(values, this.isBinary)));
    else this.parts.push(this.isBinary ? memorySource(packValues(values, type, false)) : formatNumbers(values, 9));
    if (this.isBinary) this.line('');
  }

  reals(keyword: string, values: Reals, components: number): void {
    const type = values instanceof Float32Array ? 'Float32' : 'Float64';
    this.values(`${keyword} ${values.length / components} ${nameOfType(type)}`, values, type);
  }

  list(keyword: string, cells: Cells, first: number, end: number): void {
    if (first === end) return;
    const [offsets, ids] = listOf(cells, first, end);
    this.values(`${keyword} ${offsets.length} ${ids.length}\nOFFSETS int`, offsets, 'Int32');
    this.values('CONNECTIVITY int', ids, 'Int32');
    if (keyword === 'CELLS') this.values(`CELL_TYPES ${end}`, Int32Array.from(cells.types), 'Int32');
  }

  grid(grid: Grid): void {
    const { extent } = grid;
    this.line(`DIMENSIONS ${pointDimensions(extent).join(' ')}`);
    if (grid.kind === 'structured') this.reals('POINTS', grid.points, 3);
    else if (grid.kind === 'rectilinear')
      grid.coordinates.forEach((values, axis) =>
        this.reals(AXIS_KEYWORDS[axis], values.length > 0 ? values : EMPTY_AXIS, 1),
      );
    else
      this.line(
        `ORIGIN ${imagePosition(grid, [extent[0], extent[2], extent[4]]).join(' ')}\nSPACING ${grid.spacing.join(' ')}`,
      );
  }

  shape(dataset: PointDataset): void {
    if (!isMesh(dataset)) return this.grid(dataset);
    const { cells } = dataset;
    this.reals('POINTS', dataset.points, 3);
    if (dataset.kind === 'unstructured') return this.list('CELLS', cells, 0, cells.types.length);
    const starts = polyGroupStarts(cells.types);
    POLY_KEYWORDS.forEach((keyword, group) => this.list(keyword, cells, starts[group], starts[group + 1]));
  }

  async field(arrays: readonly DataArray[]): Promise<void> {
    if (arrays.length > 0) this.line(`FIELD FieldData ${arrays.length}`);
    for (const array of arrays) {
      const { name, components, tuples, type } = array;
      await this.array(`${fieldName(name)} ${components} ${tuples} ${nameOfType(type)}`, array);
    }
  }

  /** Arrays keep their order, so those with no role may need several FIELDs. */
  async section(keyword: string, count: number, { arrays, active }: Attributes): Promise<void> {
    if (arrays.length === 0 || count === 0) return;
    this.line(`${keyword} ${count}`);
    const plain: DataArray[] = [];
    for (const array of arrays) {
      const lines = attributeLines(
        array,
        Object.keys(active).find((role) => active[role] === array.name),
      );
      if (!lines) plain.push(array);
      else {
        await this.field(plain.splice(0));
        await this.array(lines, array);
      }
    }
    await this.field(plain);
  }

  private async array(heading: string, array: DataArray): Promise<void> {
    this.values(heading, await array.load(this.task), array.type);
    if (!array.componentNames?.some((name) => name)) return;
    const names = Array.from({ length: array.components }, (_, i) => escapeText(array.componentNames![i] ?? ''));
    this.line(['METADATA', 'COMPONENT_NAMES', ...names, ''].join('\n'));
  }
}

/** VTK 9.1 reads no DIRECTION, so a turned image keeps its place as a structured grid. */
function fitted(dataset: Dataset): PointDataset {
  if (dataset.kind === 'tree') return convert(dataset, 'unstructured');
  return convert(dataset, dataset.kind === 'image' && isTurned(dataset) ? 'structured' : dataset.kind);
}

export async function writeLegacy(input: Dataset, _: string, options: WriteOptions, task: Task): Promise<ByteSource> {
  if (options.compress || options.encoding === 'base64')
    throw new LensError(
      'A legacy .vtk file is raw or ASCII, and cannot be compressed. Write an XML format such as .vtu.',
    );
  const dataset = fitted(input);
  const isBinary = options.encoding !== 'ascii';
  const writer = new LegacyWriter(isBinary, task);
  writer.line(`${SIGNATURE} 5.1\nWritten by VTK Lens\n${isBinary ? 'BINARY' : 'ASCII'}`);
  writer.line(`DATASET ${LEGACY_KINDS.find(({ kind }) => kind === dataset.kind)!.type}`);
  await writer.field(dataset.fieldData);
  writer.shape(dataset);
  await writer.section('POINT_DATA', pointCount(dataset), dataset.pointData);
  await writer.section('CELL_DATA', cellCount(dataset), dataset.cellData);
  return joinSources(writer.parts);
}
