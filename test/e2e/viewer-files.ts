import type { Rgb } from './harness';

export const VIRIDIS = { low: [68, 1, 84], middle: [33, 145, 140], high: [253, 231, 37] } satisfies Record<string, Rgb>;

/** An ASCII array. Text is written as it is given. */
export function array(name: string, values: readonly (number | string)[], components = 1, type = 'Float64'): string {
  return `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" format="ascii">${values.join(' ')}</DataArray>`;
}

export function image(extent: string, sections: string, origin = '0 0 0'): string {
  return `<VTKFile type="ImageData" version="0.1" byte_order="LittleEndian">
<ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="1 1 1"><Piece Extent="${extent}">
${sections}
</Piece></ImageData></VTKFile>`;
}

/** Three square cells in a row. */
export function stripes(values: readonly (number | string)[], origin?: string): string {
  const arrays = [
    array('level', values),
    array('flow', [0, 9, 0, 3, 0, 0, 6, 0, 0], 3),
    array('&lt;b&gt;x&lt;/b&gt;', [1, 1, 1]),
  ];
  return image('0 3 0 1 0 0', `<CellData Scalars="level">${arrays.join('\n')}</CellData>`, origin);
}

/** A cube of eight cells, with each point's z as its value. */
export const RISING_CUBE = image(
  '0 2 0 2 0 2',
  `<PointData Scalars="z">${array(
    'z',
    Array.from({ length: 27 }, (_, id) => Math.floor(id / 9)),
  )}</PointData>`,
);

/** Poly data with the given points, and one line through them all if asked. */
export function poly(points: readonly number[], hasLine: boolean): string {
  const count = points.length / 3;
  const ids = Array.from({ length: count }, (_, id) => id);
  const lines = `<Lines>${array('connectivity', ids, 1, 'Int32')}${array('offsets', [count], 1, 'Int32')}</Lines>`;
  return `<VTKFile type="PolyData" version="0.1" byte_order="LittleEndian"><PolyData>
<Piece NumberOfPoints="${count}" NumberOfVerts="0" NumberOfLines="${Number(hasLine)}" NumberOfStrips="0" NumberOfPolys="0">
<Points>${array('Points', points, 3)}</Points>${hasLine ? lines : ''}
</Piece></PolyData></VTKFile>`;
}
