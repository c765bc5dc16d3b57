"""Times the built command line beside VTK on a long run and a wide one:  /usr/bin/python3 scripts/bench/runs.py FOLDER"""

import os
import subprocess
import sys
import time
from pathlib import Path

import vtk

CLI = Path(__file__).resolve().parents[2] / "dist" / "cli.js"
ROUNDS = 3


def write_pieces(path, points, pieces):
    source, cells, writer = vtk.vtkRTAnalyticSource(), vtk.vtkAppendFilter(), vtk.vtkXMLPUnstructuredGridWriter()
    source.SetWholeExtent(*[0, points - 1] * 3)
    cells.SetInputConnection(source.GetOutputPort())
    writer.SetInputConnection(cells.GetOutputPort())
    writer.SetFileName(str(path))
    writer.SetNumberOfPieces(pieces)
    writer.SetEndPiece(pieces - 1)
    writer.SetUseSubdirectory(True)
    writer.EncodeAppendedDataOff()
    writer.Write()


def write_steps(path, steps):
    source, writer = vtk.vtkRTAnalyticSource(), vtk.vtkXMLImageDataWriter()
    writer.SetInputConnection(source.GetOutputPort())
    (path.parent / path.stem).mkdir(exist_ok=True)
    entries = []
    for step in range(steps):
        source.SetMaximum(255 + step)
        name = f"{path.stem}/step_{step:04}.vti"
        writer.SetFileName(str(path.parent / name))
        writer.Write()
        entries.append(f'<DataSet timestep="{step / 100}" file="{name}"/>\n')
    path.write_text(f'<VTKFile type="Collection">\n<Collection>\n{"".join(entries)}</Collection>\n</VTKFile>\n')


def time_lens(path):
    """The whole process, under a limit of 64 handles: its seconds and its peak megabytes."""
    start = time.perf_counter()
    child = subprocess.Popen(["prlimit", "--nofile=64", "node", CLI, "info", path], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"info failed on {path}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def time_vtk(path):
    reader = vtk.vtkXMLPUnstructuredGridReader()
    reader.SetFileName(str(path))
    start = time.perf_counter()
    reader.Update()
    return time.perf_counter() - start


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    runs = {"wide.pvtu": (write_pieces, 129, 1024), "heavy.pvtu": (write_pieces, 161, 8), "long.pvd": (write_steps, 1000)}
    for name, (write, *sizes) in runs.items():
        if not (folder / name).exists():
            write(folder / name, *sizes)
    # A child starts with its parent's memory, so these come before VTK reads anything.
    results = {name: min(time_lens(folder / name) for _ in range(ROUNDS)) for name in runs}
    for name, (seconds, megabytes) in results.items():
        reference = name.endswith(".pvtu") and min(time_vtk(folder / name) for _ in range(ROUNDS))
        print(f"{name}: {seconds:.2f} s, {megabytes:.0f} MB" + (f", {seconds / reference:.2f} of VTK's {reference:.2f} s" if reference else ""))
