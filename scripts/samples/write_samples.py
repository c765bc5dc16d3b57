"""Writes samples/, mostly with the writers of VTK. Run it with a Python that has VTK and NumPy, and with gfortran."""

import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy

SAMPLES = Path(__file__).resolve().parents[2] / "samples"


def add(attributes, name: str, values: np.ndarray) -> None:
    """The first array that is added becomes the active scalars or vectors."""
    array = numpy_to_vtk(np.ascontiguousarray(values, dtype=np.float32), deep=True)
    array.SetName(name)
    if attributes.GetNumberOfArrays() > 0:
        attributes.AddArray(array)
    elif values.ndim == 1:
        attributes.SetScalars(array)
    else:
        attributes.SetVectors(array)


def points_of(*coordinates: np.ndarray) -> vtk.vtkPoints:
    points = vtk.vtkPoints()
    points.SetData(numpy_to_vtk(np.column_stack(coordinates).astype(np.float32), deep=True))
    return points


def lattice(*axes: np.ndarray) -> list[np.ndarray]:
    """The coordinates of every lattice point, with the first axis fastest."""
    return [grid.ravel(order="F") for grid in np.meshgrid(*axes, indexing="ij")]


def write(dataset, name: str, ascii: bool = False) -> None:
    writer = vtk.vtkXMLDataSetWriter()
    writer.SetInputData(dataset)
    writer.SetFileName(str(SAMPLES / name))
    writer.EncodeAppendedDataOff()
    if ascii:
        writer.SetDataModeToAscii()
        writer.SetCompressorTypeToNone()
    writer.Write()


def bracket() -> vtk.vtkUnstructuredGrid:
    """A plate of hexahedra with a hole, pulled along x, with Kirsch's stresses."""
    around, outward, layers = 64, 14, 4
    angle, step, z = lattice(np.arange(around) * 2 * np.pi / around, np.linspace(0, 1, outward), np.linspace(0, 0.7, layers))
    rim = 3 / np.maximum(abs(np.cos(angle)), abs(np.sin(angle)))
    radius = rim**step
    mesh = vtk.vtkUnstructuredGrid()
    mesh.SetPoints(points_of(radius * np.cos(angle), radius * np.sin(angle), z))
    for k, j, i in np.ndindex(layers - 1, outward - 1, around):
        ring = [(i, j), (i, j + 1), (i + 1, j + 1), (i + 1, j)]
        mesh.InsertNextCell(vtk.VTK_HEXAHEDRON, 8, [a % around + around * (b + outward * c) for c in (k, k + 1) for a, b in ring])
    q = radius**-2
    radial = 50 * (1 - q + (1 - 4 * q + 3 * q * q) * np.cos(2 * angle))
    hoop = 50 * (1 + q - (1 + 3 * q * q) * np.cos(2 * angle))
    shear = -50 * (1 + 2 * q - 3 * q * q) * np.sin(2 * angle)
    add(mesh.GetPointData(), "von Mises stress", np.sqrt(radial**2 - radial * hoop + hoop**2 + 3 * shear**2))
    add(mesh.GetPointData(), "hoop stress", hoop)
    quality = vtk.vtkCellSizeFilter()
    quality.SetInputData(mesh)
    quality.Update()
    add(mesh.GetCellData(), "cell volume", vtk_to_numpy(quality.GetOutput().GetCellData().GetArray("Volume")))
    return mesh


def knot() -> vtk.vtkPolyData:
    """A tube of triangle strips round a trefoil."""
    t = np.linspace(0, 2 * np.pi, 240, endpoint=False)
    centre = np.column_stack([np.sin(t) + 2 * np.sin(2 * t), np.cos(t) - 2 * np.cos(2 * t), -np.sin(3 * t)])
    derivative = lambda curve: (np.roll(curve, -1, 0) - np.roll(curve, 1, 0)) / (2 * t[1])
    unit = lambda vectors: vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
    velocity = derivative(centre)
    turning = np.cross(velocity, derivative(velocity))
    binormal, normal = unit(turning), unit(np.cross(turning, velocity))
    sides = 24
    angles = np.arange(sides) * 2 * np.pi / sides
    positions = np.concatenate([centre + 0.5 * (np.cos(a) * normal + np.sin(a) * binormal) for a in angles])
    tube = vtk.vtkPolyData()
    tube.SetPoints(points_of(*positions.T))
    tube.Allocate()
    for side in range(sides):
        ids = [i % len(t) + len(t) * (s % sides) for i in range(len(t) + 1) for s in (side, side + 1)]
        tube.InsertNextCell(vtk.VTK_TRIANGLE_STRIP, len(ids), ids)
    add(tube.GetPointData(), "height", positions[:, 2])
    curvature = np.linalg.norm(turning, axis=1) / np.linalg.norm(velocity, axis=1) ** 3
    add(tube.GetPointData(), "curvature", np.tile(curvature, sides))
    return tube


def orbital() -> vtk.vtkImageData:
    """Hydrogen's 3d orbital: a volume that is best seen sliced."""
    axis = np.linspace(-16, 16, 41)
    x, y, z = lattice(axis, axis, axis)
    square = x * x + y * y + z * z
    image = vtk.vtkImageData()
    image.SetDimensions(41, 41, 41)
    image.SetOrigin(-16, -16, -16)
    image.SetSpacing(0.8, 0.8, 0.8)
    add(image.GetPointData(), "wave function", (3 * y * y - square) * np.exp(-np.sqrt(square) / 3) / (81 * np.sqrt(6 * np.pi)))
    return image


def cylinder_flow() -> vtk.vtkRectilinearGrid:
    """Potential flow round a spinning cylinder, in 2D. Inside the cylinder the values are NaN."""
    axes = [np.sinh(np.linspace(-2.2, 2.2, 140)), np.sinh(np.linspace(-1.7, 1.7, 110)), np.zeros(1)]
    x, y, _ = lattice(*axes)
    position = np.where(np.hypot(x, y) < 1, np.nan, x + 1j * y)
    with np.errstate(invalid="ignore"):
        velocity = np.conj(1 - position**-2 + 0.6j / position)
    grid = vtk.vtkRectilinearGrid()
    grid.SetDimensions(*map(len, axes))
    for setter, axis in zip([grid.SetXCoordinates, grid.SetYCoordinates, grid.SetZCoordinates], axes):
        setter(numpy_to_vtk(axis, deep=True))
    add(grid.GetPointData(), "velocity", np.column_stack([velocity.real, velocity.imag, 0 * x]))
    add(grid.GetPointData(), "pressure", 1 - abs(velocity) ** 2)
    return grid


def pipe_bend() -> vtk.vtkStructuredGrid:
    """Laminar flow through a bend, on a square grid that is mapped onto the pipe's section."""
    across = np.linspace(-1, 1, 15)
    a, b, turn = lattice(across, across, np.linspace(0, np.pi, 40))
    u, v = a * np.sqrt(1 - b * b / 2), b * np.sqrt(1 - a * a / 2)
    grid = vtk.vtkStructuredGrid()
    grid.SetDimensions(15, 15, 40)
    grid.SetPoints(points_of((2.5 + u) * np.cos(turn), (2.5 + u) * np.sin(turn), -v))
    speed = (1 - u * u - v * v) * (1 + 0.8 * u * np.sin(turn / 2))
    add(grid.GetPointData(), "pressure", 100 - 12 * turn + 5 * u * np.sin(turn))
    add(grid.GetPointData(), "velocity", np.column_stack([-speed * np.sin(turn), speed * np.cos(turn), 0 * u]))
    return grid


def impact() -> vtk.vtkImageData:
    """A steel ball that has gone through a plate of glass, as volume fractions with a density and a speed."""
    cells, fine, spacing = np.array([56, 56, 44]), 3, 0.125
    corner = np.array([-3.5, -3.5, -1.25])
    random = np.random.default_rng(7)
    places = np.column_stack(lattice(*[(np.arange(n * fine) + 0.5) * spacing / fine for n in cells])) + corner
    # Each shard is the part of the plate that is nearest to its seed. Near the hole they are small, and fly far.
    reach, angle = 0.4 + 1.9 * np.linspace(0, 1, 48) ** 0.9, np.arange(48) * 2.4 + random.normal(0, 0.25, 48)
    seeds = np.column_stack([reach * np.cos(angle), reach * np.sin(angle), 0 * reach])
    glass, speed = np.zeros(len(places)), np.zeros(len(places))
    for number, seed in enumerate(seeds):
        push = np.exp(-((reach[number] / 1.5) ** 2))
        shift = seed * (0.28 + 0.75 * push) + [0, 0, push * random.uniform(1.6, 3.4) - 0.6]
        x, y, z = random.normal(0, 0.06 + 0.5 * push, 3)
        spin = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]]) / 2
        near = np.flatnonzero((abs(places - seed - shift) < 1).all(axis=1))
        before = (places[near] - seed - shift) @ np.linalg.solve(np.eye(3) - spin, np.eye(3) + spin) + seed
        is_own = np.linalg.norm(before[:, None, :2] - seeds[:, :2], axis=2).argmin(axis=1) == number
        shard = near[is_own & (abs(before[:, 2]) < 0.19) & (np.hypot(*before.T[:2]) < 2.55) & (np.hypot(*before.T[:2]) > 0.15)]
        glass[shard], speed[shard] = 1, round(60 * np.linalg.norm(shift))
    steel = np.linalg.norm(places - [0, 0, 3.4], axis=1) < 0.6
    glass[steel], speed[steel] = 0, 240
    mean = lambda values: values.reshape(cells[2], fine, cells[1], fine, cells[0], fine).mean(axis=(1, 3, 5)).ravel()
    filled = np.maximum(mean(glass + steel), 1e-9)
    image = vtk.vtkImageData()
    image.SetDimensions(*(cells + 1))
    image.SetOrigin(*corner)
    image.SetSpacing(spacing, spacing, spacing)
    add(image.GetCellData(), "glass", mean(glass))
    add(image.GetCellData(), "steel", mean(steel))
    add(image.GetCellData(), "density", (mean(2.5 * glass + 7.8 * steel) / filled).round(2))
    add(image.GetCellData(), "speed", (mean(speed) / filled).round())
    # Whole numbers keep the file small.
    x, y, z = lattice(*[corner[axis] + spacing * np.arange(cells[axis] + 1) for axis in range(3)])
    wave = np.sqrt(x * x + y * y + (z + 0.6) ** 2)
    add(image.GetPointData(), "pressure", (100 + 120 * np.exp(-((wave - 2.2) ** 2) / 0.8)).round())
    add(image.GetPointData(), "temperature", (290 + 200 * np.exp(-(x * x + y * y) / 2.5 - (z - 2.4) ** 2 / 6)).round())
    return image


def write_broken() -> None:
    """A common slip in a solver's own writer: values for cells, listed under PointData."""
    grid = vtk.vtkImageData()
    grid.SetDimensions(7, 5, 4)
    i, j, k = lattice(np.arange(6), np.arange(4), np.arange(3))
    add(grid.GetCellData(), "temperature", 290 + 4 * i + 3 * j + 2 * k)
    add(grid.GetCellData(), "material", 1 + (i > 2))
    write(grid, "broken.vti", ascii=True)
    path = SAMPLES / "broken.vti"
    text = path.read_text().replace('<CellData Scalars="temperature">', "<CellData>")
    array = re.search(r' *<DataArray[^>]*"temperature".*?</DataArray>\n', text, re.S).group()
    path.write_text(text.replace(array, "").replace("<PointData>\n", '<PointData Scalars="temperature">\n' + array))


def write_drum() -> None:
    """A mode of a circular drumhead, as a solver's own few lines write a legacy file."""
    rings, spokes = 16, 60
    angle, radius = lattice(np.arange(spokes) * 2 * np.pi / spokes, np.linspace(0, 1, rings + 1)[1:])
    angle, radius = np.append(angle, 0), np.append(radius, 0)
    # The Bessel function J2 by its integral. Its second zero, 8.4172, puts a node on the rim.
    phase = (np.arange(64) + 0.5) * np.pi / 64
    height = np.cos(2 * phase - np.outer(8.4172 * radius, np.sin(phase))).mean(axis=1) * np.cos(2 * angle)
    at = lambda spoke, ring: spoke % spokes + spokes * ring
    cells = [(rings * spokes, at(i, 0), at(i + 1, 0)) for i in range(spokes)]
    cells += [(at(i, j), at(i, j + 1), at(i + 1, j + 1), at(i + 1, j)) for j in range(rings - 1) for i in range(spokes)]
    points = np.column_stack([radius * np.cos(angle), radius * np.sin(angle), 0.6 * height])
    with open(SAMPLES / "drum.vtk", "w", newline="\n") as f:
        f.write("# vtk DataFile Version 3.0\nMode (2, 2) of a circular drumhead\nASCII\nDATASET UNSTRUCTURED_GRID\n")
        f.write(f"\nPOINTS {len(points)} float\n")
        np.savetxt(f, points.round(4) + 0.0, "%7.4f")
        f.write(f"\nCELLS {len(cells)} {sum(1 + len(cell) for cell in cells)}\n")
        f.writelines(f"{len(cell)} {' '.join(map(str, cell))}\n" for cell in cells)
        f.write(f"\nCELL_TYPES {len(cells)}\n")
        np.savetxt(f, np.reshape([5 if len(cell) == 3 else 9 for cell in cells], (-1, 30)), "%d")
        f.write(f"\nPOINT_DATA {len(points)}\nSCALARS displacement float 1\nLOOKUP_TABLE default\n")
        np.savetxt(f, height.round(4) + 0.0, "%7.4f")


def write_membrane() -> None:
    """One period of a vibrating membrane, as numbered steps and the .pvd that gives their times."""
    (SAMPLES / "membrane").mkdir(exist_ok=True)
    radius, angle = lattice(np.linspace(0, 1, 13), np.linspace(0, 2 * np.pi, 37))
    shape = np.sin(2 * np.pi * radius) * (1 - 0.5 * radius) * np.cos(angle) * np.sqrt(radius)
    entries = []
    for step in range(16):
        height = 0.35 * shape * np.cos(2 * np.pi * step / 16) + 0.12 * np.cos(np.pi * radius / 2) * np.sin(np.pi * step / 8)
        grid = vtk.vtkStructuredGrid()
        grid.SetDimensions(13, 37, 1)
        grid.SetPoints(points_of(radius * np.cos(angle), radius * np.sin(angle), height))
        add(grid.GetPointData(), "deflection", height)
        write(grid, f"membrane/membrane_{step:04}.vts")
        entries.append(f'    <DataSet timestep="{step / 40}" file="membrane/membrane_{step:04}.vts"/>\n')
    text = f'<VTKFile type="Collection" version="1.0">\n  <Collection>\n{"".join(entries)}  </Collection>\n</VTKFile>\n'
    (SAMPLES / "membrane.pvd").write_text(f'<?xml version="1.0"?>\n{text}')


def write_convection() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(__file__).with_name("write_convection.f90")
        subprocess.run(["gfortran", source, "-o", f"{scratch}/write"], check=True)
        subprocess.run([f"{scratch}/write"], cwd=SAMPLES, check=True)


if __name__ == "__main__":
    SAMPLES.mkdir(exist_ok=True)
    write(bracket(), "bracket.vtu")
    write(knot(), "knot.vtp")
    write(orbital(), "orbital.vti")
    write(cylinder_flow(), "cylinder-flow.vtr")
    write(pipe_bend(), "pipe-bend.vts")
    write(impact(), "impact.vti")
    write_membrane()
    write_broken()
    write_convection()
    write_drum()
