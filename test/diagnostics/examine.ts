import assert from 'node:assert/strict';
import { UNWATCHED } from '../../src/data/task';
import type { Problem } from '../../src/diagnostics/problem';
import { OpenFile } from '../../src/engine/open-file';
import { readBytes } from '../../src/platform/byte-source';

/** Files are held as text with one character for each byte. */
export function open(file: string): OpenFile {
  return OpenFile.fromBytes('example.vtu', Buffer.from(file, 'latin1'));
}

export function problemsOf(file: string): Promise<Problem[]> {
  return open(file).problems('values', UNWATCHED);
}

export async function repaired(file: string): Promise<string> {
  return Buffer.from(readBytes(await open(file).repaired(UNWATCHED))).toString('latin1');
}

/** Holds that the file has one problem, given as its severity and its code. */
export async function assertOnly(file: string, expected: string, message: RegExp): Promise<Problem> {
  const problems = await problemsOf(file);
  const report = problems.map((problem) => problem.message).join('\n');
  assert.deepEqual(
    problems.map(({ severity, code }) => `${severity} ${code}`),
    [expected],
    report,
  );
  assert.match(problems[0].message, message);
  return problems[0];
}

export function edited(file: string, from: string | RegExp, to: string): string {
  const changed = file.replace(from, to);
  assert.notEqual(changed, file, `${from} is not in the file.`);
  return changed;
}

export function bytesOf(values: ArrayBufferView): string {
  return Buffer.from(values.buffer).toString('latin1');
}

export function inText(name: string, type: string, values: readonly unknown[], more = ''): string {
  return `<DataArray type="${type}" Name="${name}"${more} format="ascii">${values.join(' ')}</DataArray>`;
}

/** A mesh in text, whose cells all have one type. */
export function mesh(points: readonly number[], type: number, cells: readonly number[][], version = '1.0'): string {
  return `<VTKFile type="UnstructuredGrid" version="${version}"><UnstructuredGrid>
<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cells.length}">
<Points>${inText('Points', 'Float64', points, ' NumberOfComponents="3"')}</Points>
<Cells>
${inText('connectivity', 'Int32', cells.flat())}
${inText(
  'offsets',
  'Int32',
  cells.map(({ length }, cell) => length * (cell + 1)),
)}
${inText(
  'types',
  'UInt8',
  cells.map(() => type),
)}
</Cells>
</Piece></UnstructuredGrid></VTKFile>
`;
}

export function image(extent: string, pointArrays: string): string {
  return `<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian">
<ImageData WholeExtent="${extent}" Origin="0 0 0" Spacing="1 1 1"><Piece Extent="${extent}">
<PointData>${pointArrays}</PointData>
</Piece></ImageData></VTKFile>
`;
}

/** An array in base64, with its length before it unless another header is given. */
export function inBase64(
  name: string,
  type: string,
  bytes: string,
  header = bytesOf(Uint32Array.of(bytes.length)),
): string {
  return `<DataArray type="${type}" Name="${name}" format="binary">${btoa(header + bytes)}</DataArray>`;
}
