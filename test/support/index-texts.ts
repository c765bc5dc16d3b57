import { TRIANGLES } from './hand-written';

/** Two triangles whose greatest heat is `heat`, moved along x by `shift`. */
export function piece(heat = 40.5, shift = 0): string {
  return TRIANGLES.replace('40.5', String(heat))
    .replace('0 0 0  1 0 0', `${shift} 0 0  ${shift + 1} 0 0`)
    .replace('1 1 0  0 1 0', `${shift + 1} 1 0  ${shift} 1 0`);
}

export function timed(text: string, time: number): string {
  const field = `<FieldData><DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${time}</DataArray></FieldData>`;
  return text.replace('<UnstructuredGrid>', `<UnstructuredGrid>${field}`);
}

export function xmlIndex(type: string, lines: readonly string[], attributes = ''): string {
  return `<VTKFile type="${type}" version="1.0">\n<${type}${attributes}>\n${lines.join('\n')}\n</${type}>\n</VTKFile>\n`;
}

export function pvtu(...sources: string[]): string {
  return xmlIndex('PUnstructuredGrid', [
    '<PPointData><PDataArray type="Float32" Name="heat"/></PPointData>',
    '<PCellData><PDataArray type="Float64" Name="flow" NumberOfComponents="3"/></PCellData>',
    '<PPoints><PDataArray type="Float32" NumberOfComponents="3"/></PPoints>',
    ...sources.map((source) => `<Piece Source="${source}"/>`),
  ]);
}

export function pvd(...steps: [time: number | string, file: string, part?: number][]): string {
  const entries = steps.map(([time, file, part = 0]) => `<DataSet timestep="${time}" part="${part}" file="${file}"/>`);
  return xmlIndex('Collection', entries);
}

export function vtm(...files: string[]): string {
  const entries = files.map((file, index) => `<DataSet index="${index}" name="${file}" file="${file}"/>`);
  return xmlIndex('vtkMultiBlockDataSet', entries);
}
