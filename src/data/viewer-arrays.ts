// Cell arrays that the viewer adds to a file's data, and that steps carry along.

/** The number of each cell's block, where there are several. */
export const BLOCK_ARRAY = 'vtkBlock';
/** The id of each cell in its block of the file. */
export const FILE_CELL_ARRAY = 'vtkFileCell';
/** On a drawn surface: the id of the cell that each face belongs to. */
export const OWN_CELL_ARRAY = 'vtkOwnCell';
