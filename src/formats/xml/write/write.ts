import { CellType } from '../../../data/cells/cell-types';
import { convert } from '../../../data/convert';
import type { DataArray } from '../../../data/data-array';
import { allArrays, isMesh, pointCount, type Dataset, type PointDataset } from '../../../data/dataset';
import { LensError } from '../../../data/errors';
import type { Task } from '../../../data/task';
import { joinSources, memorySource, type ByteSource } from '../../../platform/byte-source';
import { ZLIB } from '../../bytes/compressors';
import { encodeText } from '../../bytes/text';
import type { WriteOptions } from '../../document';
import { formatNumbers } from '../../payloads/format-numbers';
import { packValues } from '../../payloads/packing';
import { XML_KINDS } from '../kinds';
import { attributesText, type AttributeValues } from '../markup/tag-syntax';
import { encodeFrame, type FrameFormat } from './encode-frame';
import { pieceSections, type Section } from './sections';

/** Gathers the markup, and the raw data that follows it. */
class XmlWriter {
  readonly markup: ByteSource[] = [];
  readonly appended: ByteSource[] = [];
  private offset = 0;

  constructor(
    /** Absent for ASCII. */
    private readonly format: FrameFormat | undefined,
    private readonly task: Task,
  ) {}

  line(depth: number, text: string): void {
    this.markup.push(memorySource(encodeText(`${'  '.repeat(depth)}${text}\n`)));
  }

  async section(depth: number, { name, attributes, arrays }: Section): Promise<void> {
    this.line(depth, `<${name}${attributesText(attributes)}>`);
    for (const array of arrays) await this.array(depth + 1, array, name === 'FieldData');
    this.line(depth, `</${name}>`);
  }

  private async array(depth: number, array: DataArray, statesTuples: boolean): Promise<void> {
    const { format } = this;
    const element = array.type === 'String' ? 'Array' : 'DataArray';
    const start = `<${element}${attributesText({
      type: array.type,
      Name: array.name,
      NumberOfComponents: array.components > 1 ? array.components : undefined,
      ...Object.fromEntries((array.componentNames ?? []).map((name, i) => [`ComponentName${i}`, name])),
      NumberOfTuples: statesTuples ? array.tuples : undefined,
    })}`;
    const values = await array.load(this.task);
    const packed = (): Uint8Array => packValues(values, array.type, true);
    const frame = format && encodeFrame(memorySource(packed()), format, this.task);
    if (frame && !format.isBase64) {
      this.line(depth, `${start} format="appended" offset="${this.offset}"/>`);
      this.appended.push(frame);
      this.offset += frame.size;
      return;
    }
    this.line(depth, `${start} format="${frame ? 'binary' : 'ascii'}">`);
    this.markup.push(frame ?? formatNumbers(Array.isArray(values) ? Int8Array.from(packed()) : values, 6));
    if (frame) this.line(0, '');
    this.line(depth, `</${element}>`);
  }
}

/** The lowest version under which readers leave the hexahedra and ghost arrays as they are. */
function versionFor(dataset: PointDataset): string {
  const types = isMesh(dataset) ? dataset.cells.types : new Uint8Array();
  const hasHexahedra = types.includes(CellType.LagrangeHexahedron) || types.includes(CellType.BezierHexahedron);
  return hasHexahedra || allArrays(dataset).some(({ array }) => array.name.startsWith('vtkGhost')) ? '2.2' : '1.0';
}

function datasetAttributes(dataset: PointDataset): AttributeValues {
  if (isMesh(dataset)) return {};
  const WholeExtent = dataset.extent.join(' ');
  if (dataset.kind !== 'image') return { WholeExtent };
  const [Origin, Spacing, Direction] = [dataset.origin, dataset.spacing, dataset.direction].map((list) =>
    list.join(' '),
  );
  return { WholeExtent, Origin, Spacing, Direction };
}

function pieceAttributes(dataset: PointDataset, sections: readonly Section[]): AttributeValues {
  if (!isMesh(dataset)) return { Extent: dataset.extent.join(' ') };
  const lists = sections.slice(sections.findIndex(({ name }) => name === 'Points') + 1);
  const counts = lists.map(({ name, arrays }): [string, number] => [`NumberOf${name}`, arrays[1].tuples]);
  return { NumberOfPoints: pointCount(dataset), ...Object.fromEntries(counts) };
}

export async function writeXml(
  input: Dataset,
  extension: string,
  options: WriteOptions,
  task: Task,
): Promise<ByteSource> {
  const { kind, type } = XML_KINDS.find((candidate) => candidate.extension === extension)!;
  if (kind === 'tree' || kind === 'table')
    throw new LensError(`${extension} is read but not written. Anything fits a .vtu.`);
  const dataset = convert(input, kind);
  const { encoding = 'raw' } = options;
  const compressor = options.compress && encoding !== 'ascii' ? ZLIB : undefined;
  const format: FrameFormat = { wordBytes: 8, isLittleEndian: true, isBase64: encoding === 'base64', compressor };
  const writer = new XmlWriter(encoding === 'ascii' ? undefined : format, task);
  const root = {
    type,
    version: versionFor(dataset),
    byte_order: 'LittleEndian',
    header_type: 'UInt64',
    compressor: compressor?.className,
  };
  const sections = pieceSections(dataset);
  writer.line(0, '<?xml version="1.0"?>');
  writer.line(0, `<VTKFile${attributesText(root)}>`);
  writer.line(1, `<${type}${attributesText(datasetAttributes(dataset))}>`);
  if (dataset.fieldData.length > 0) await writer.section(2, { name: 'FieldData', arrays: dataset.fieldData });
  writer.line(2, `<Piece${attributesText(pieceAttributes(dataset, sections))}>`);
  for (const section of sections) await writer.section(3, section);
  writer.line(2, '</Piece>');
  writer.line(1, `</${type}>`);
  if (writer.appended.length > 0) {
    writer.line(1, '<AppendedData encoding="raw">');
    writer.markup.push(memorySource(encodeText('   _')), joinSources(writer.appended));
    writer.line(0, '\n  </AppendedData>');
  }
  writer.line(0, '</VTKFile>');
  return joinSources(writer.markup);
}
