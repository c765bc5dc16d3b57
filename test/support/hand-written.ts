/** Two triangles, with a value at each point and a vector in each cell. */
export const TRIANGLES = `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian">
  <UnstructuredGrid>
    <Piece NumberOfPoints="4" NumberOfCells="2">
      <PointData Scalars="heat">
        <DataArray type="Float32" Name="heat" format="ascii">
          10.5 20.5
          30.5 40.5
        </DataArray>
      </PointData>
      <CellData>
        <DataArray type="Float64" Name="flow" NumberOfComponents="3" format="ascii">
          1.25 2.25 3.25
          4.25 5.25 6.25
        </DataArray>
      </CellData>
      <Points>
        <DataArray type="Float32" NumberOfComponents="3" format="ascii">
          0 0 0  1 0 0
          1 1 0  0 1 0
        </DataArray>
      </Points>
      <Cells>
        <DataArray type="Int32" Name="connectivity" format="ascii">0 1 2 0 2 3</DataArray>
        <DataArray type="Int32" Name="offsets" format="ascii">3 6</DataArray>
        <DataArray type="UInt8" Name="types" format="ascii">5 5</DataArray>
      </Cells>
    </Piece>
  </UnstructuredGrid>
</VTKFile>
`;

export const LEGACY_TRIANGLES = `# vtk DataFile Version 3.0
Two triangles
ASCII
DATASET UNSTRUCTURED_GRID
POINTS 4 float
0 0 0  1 0 0
1 1 0  0 1 0
CELLS 2 8
3 0 1 2
3 0 2 3
CELL_TYPES 2
5 5
POINT_DATA 4
SCALARS heat float
LOOKUP_TABLE default
10.5 20.5
30.5 40.5
`;

/** A 3 × 2 × 2 image of the doubles 0.5 to 11.5, appended raw, that declares them as `type`. */
export function rawImage(type = 'Float64'): Uint8Array {
  const values = Float64Array.from({ length: 12 }, (_, i) => i + 0.5);
  return Buffer.concat([
    Buffer.from(`<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian">
  <ImageData WholeExtent="0 2 0 1 0 1" Origin="0 0 0" Spacing="1 1 1">
    <Piece Extent="0 2 0 1 0 1">
      <PointData Scalars="density">
        <DataArray type="${type}" Name="density" format="appended" offset="0"/>
      </PointData>
    </Piece>
  </ImageData>
  <AppendedData encoding="raw">
_`),
    Buffer.from(Uint32Array.of(values.byteLength).buffer),
    Buffer.from(values.buffer),
    Buffer.from('\n  </AppendedData>\n</VTKFile>\n'),
  ]);
}
