// Cell arrays that the viewer adds to a file's data, and that steps carry along.

/** The number of each cell's block, where there are several. */
export const BLOCK_ARRAY = 'vtkBlock';
/** The id of each cell in its block of the file. */
export const FILE_CELL_ARRAY = 'vtkFileCell';
