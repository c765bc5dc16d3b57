"""Runs the generated reader code with SciPy and gfortran, and opens the exports with NumPy and VTK.

Usage, after `npm run build`:  /usr/bin/python3 scripts/fortran/check_readers.py
The expected values are those that write_files.f90 computes, worked out again here.
"""

import json
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy

ROOT = Path(__file__).resolve().parents[2]
FILES = ROOT / "test" / "fixtures" / "fortran"


def pressure(shape: tuple[int, int, int], shift: int = 0) -> np.ndarray:
    i, j, k = np.indices(shape) + 1
    return 2 + np.sin(0.3 * (i + shift)) * np.cos(0.2 * j) + 0.1 * k


P = pressure((12, 9, 7))
SINGLE = P.astype("f4")
B = np.stack([c * pressure((12, 12, 12), c) - 2 * c for c in (1, 2, 3)], axis=-1)


def layout(**properties) -> str:
    return json.dumps({"version": 1, "layouts": [{"files": "*", **properties}]})


# The file, its layout if it is not guessed, and what some variables must hold. A list has one value for each step.
CASES = [
    ("bcube.0000000", None, {"record1": B}),
    ("restart.unf", None, {"record1": np.array(b"channel flow    "), "record4_2": np.array(0.125), "record5": P,
                           "record6": np.rint(10 * P).astype("i4"), "record7": P + 1j * (1 - 2 * P)}),
    ("markers-8.unf", None, {"record2": P}),
    ("subrecords.unf", None, {"record2": P}),
    ("stream.bin", None, {"record2": SINGLE}),
    ("planes.unf", None, {"record2": SINGLE}),
    ("fort.21", None, {"record2": [SINGLE[:, :, step] for step in range(4)]}),
    ("particles.unf", "real(8) x(n)\ndo\nwrite(9) n, x\nend do", {"x": [P[:n, 0, 0] for n in (3, 6, 9)]}),
    ("direct.bin", "real a(12,9,7)\nopen(9, access='direct', recl=448)\ndo k=1,7\nwrite(9,rec=k) a(:,:,k)\nend do", {"a": SINGLE}),
    ("stream.bin", layout(access="stream", byteOrder="big", offset=12,
                          records=[{"name": "lambda", "type": "Float32", "shape": [7, 9, 12], "order": "C"}]), {"lambda": SINGLE.T}),
    ("planes.unf", layout(offset=20, records=[{"repeat": "*", "as": "planes", "records": [{"name": "a"}]}]), {"a": SINGLE}),
]


def cli(*arguments) -> str:
    return subprocess.run(["node", ROOT / "dist" / "cli.js", *arguments], check=True, text=True, stdout=subprocess.PIPE).stdout


def assert_same(found, wanted: np.ndarray) -> None:
    found = np.asarray(found)
    assert found.shape == wanted.shape and found.dtype.str[1:] == wanted.dtype.str[1:], (found.dtype, found.shape)
    assert found == wanted if wanted.dtype.kind == "S" else np.allclose(found, wanted, rtol=1e-7, atol=1e-12)


def check_python(code: str, expected: dict) -> None:
    names: dict = {}
    exec(code, names)
    for name, wanted in expected.items():
        found = names.get(name, names.get(f"{name}_"))
        for pair in zip(found, wanted, strict=True) if isinstance(wanted, list) else [(found, wanted)]:
            assert_same(*pair)


def check_fortran(code: str, expected: dict, scratch: Path) -> None:
    dumps = "".join(f"  open(99, file='{name}', access='stream', status='replace'); write(99) {name}; close(99)\n" for name in expected)
    (scratch / "reader.f90").write_text(code.replace("end program", dumps + "end program"))
    subprocess.run(["gfortran", "-Wall", "-Werror", "-Wno-maybe-uninitialized", "-fcheck=all", "reader.f90"], cwd=scratch, check=True)
    subprocess.run(["./a.out"], cwd=scratch, check=True)
    for name, wanted in expected.items():
        last = wanted[-1] if isinstance(wanted, list) else wanted
        order = "C" if "indices are reversed" in code else "F"
        assert_same(np.fromfile(scratch / name, last.dtype).reshape(last.shape, order=order), last)


def check_exports(scratch: Path) -> None:
    cli("run", FILES / "bcube.0000000", "-o", scratch / "b.npy")
    assert_same(np.load(scratch / "b.npy"), B)
    cli("run", FILES / "bcube.0000000", "-o", scratch / "b.vti")
    reader = vtk.vtkXMLImageDataReader()
    reader.SetFileName(str(scratch / "b.vti"))
    reader.Update()
    assert reader.GetOutput().GetDimensions() == (12, 12, 12)
    assert_same(vtk_to_numpy(reader.GetOutput().GetPointData().GetVectors()), B.reshape(-1, 3, order="F"))
    cli("run", scratch / "b.vti", "-o", scratch / "again.npy")
    assert_same(np.load(scratch / "again.npy"), B)


def main(scratch: Path) -> None:
    for name, source, expected in CASES:
        # Such a name must stay one string in the code.
        path = scratch / f"it's \"é\" \\ {name}"
        path.write_bytes((FILES / name).read_bytes())
        (scratch / "layout").write_text(source or "")
        arguments = ["layout", path, *(["--layout", scratch / "layout"] if source else []), "--code"]
        check_python(cli(*arguments, "python"), expected)
        check_fortran(cli(*arguments, "fortran"), expected, scratch)
        print(f"{name}{' with a layout' if source else ''}: Python and Fortran read it")
    check_exports(scratch)
    print("NumPy and VTK read the exports")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
