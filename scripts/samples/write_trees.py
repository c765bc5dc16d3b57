"""Writes samples/droplet.htg with VTK's own writer. Run it with a Python that has VTK and NumPy."""

import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk

from write_samples import SAMPLES, add

LEVELS = 5
CENTRES = [([0.85, 1, 1], 0.6), ([2.1, 1, 1], 0.33)]


def distance(place: np.ndarray) -> float:
    """From the skin of a drop and the smaller one that it has shed."""
    return min(np.linalg.norm(place - centre) - radius for centre, radius in CENTRES)


def droplet() -> vtk.vtkHyperTreeGrid:
    """Octrees that are fine along the skin. A quarter of the box is masked, to show the inside."""
    grid = vtk.vtkHyperTreeGrid()
    grid.SetDimensions(4, 3, 3)
    grid.SetBranchFactor(2)
    for name, points in zip("XYZ", (4, 3, 3)):
        getattr(grid, f"Set{name}Coordinates")(numpy_to_vtk(np.arange(points, dtype=float), deep=True))
    nodes = {}

    def visit(cursor) -> None:
        box = np.zeros(6)
        cursor.GetBounds(box)
        centre, size = (box[::2] + box[1::2]) / 2, box[1] - box[0]
        is_masked = bool(centre[1] > 1 and centre[2] > 1)
        nodes[cursor.GetGlobalNodeIndex()] = (round(distance(centre), 3), cursor.GetLevel(), is_masked)
        if not is_masked and cursor.GetLevel() + 1 < LEVELS and abs(distance(centre)) < 0.7 * size:
            cursor.SubdivideLeaf()
            for child in range(8):
                cursor.ToChild(child)
                visit(cursor)
                cursor.ToParent()

    for tree in range(grid.GetMaxNumberOfTrees()):
        cursor = vtk.vtkHyperTreeGridNonOrientedGeometryCursor()
        grid.InitializeNonOrientedGeometryCursor(cursor, tree, True)
        cursor.SetGlobalIndexStart(len(nodes))
        visit(cursor)
    distances, levels, masked = np.array([nodes[node] for node in range(len(nodes))]).T
    add(grid.GetCellData(), "distance", distances)
    add(grid.GetCellData(), "level", levels)
    mask = vtk.vtkBitArray()
    for bit in masked:
        mask.InsertNextValue(int(bit))
    grid.SetMask(mask)
    return grid


if __name__ == "__main__":
    writer = vtk.vtkXMLHyperTreeGridWriter()
    writer.SetInputData(droplet())
    writer.SetFileName(str(SAMPLES / "droplet.htg"))
    # VTK 9.1 garbles a file of trees with several appended arrays.
    writer.SetDataModeToBinary()
    writer.Write()
