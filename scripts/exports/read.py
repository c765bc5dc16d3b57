"""Reads the files that check.ts lists with VTK, and fails on a warning or on other counts than the list gives."""

import csv
import json
import sys
from pathlib import Path

from vtkmodules import vtkIOXML as xml
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet
from vtkmodules.vtkIOGeometry import vtkSTLReader
from vtkmodules.vtkIOInfovis import vtkDelimitedTextReader
from vtkmodules.vtkIOLegacy import vtkDataSetReader

READERS = {
    ".vtu": xml.vtkXMLUnstructuredGridReader,
    ".vtp": xml.vtkXMLPolyDataReader,
    ".vti": xml.vtkXMLImageDataReader,
    ".vtr": xml.vtkXMLRectilinearGridReader,
    ".vts": xml.vtkXMLStructuredGridReader,
    ".vtm": xml.vtkXMLMultiBlockDataReader,
    ".vtk": vtkDataSetReader,
    ".stl": vtkSTLReader,
    ".csv": vtkDelimitedTextReader,
}


def leaves(data):
    if not isinstance(data, vtkCompositeDataSet):
        return [data]
    blocks = (data.GetBlock(i) for i in range(data.GetNumberOfBlocks()))
    return [leaf for block in blocks for leaf in leaves(block)]


def dataset_counts(data):
    places = {"point": data.GetPointData(), "cell": data.GetCellData(), "field": data.GetFieldData()}
    found = [(on, held.GetAbstractArray(i)) for on, held in places.items() for i in range(held.GetNumberOfArrays())]
    arrays = [[on, array.GetName(), array.GetNumberOfComponents(), array.GetNumberOfTuples()] for on, array in found]
    return {
        "points": data.GetNumberOfPoints(),
        "cells": data.GetNumberOfCells(),
        "arrays": [array for array in arrays if array[3] > 0],
    }


def quoted_line_breaks(path):
    """VTK starts a row at each, against RFC 4180."""
    with path.open(encoding="utf-8", newline="") as text:
        return sum(field.count("\n") for row in csv.reader(text, strict=True) for field in row)


def counts_in(path):
    reader = READERS[path.suffix]()
    reader.SetFileName(str(path))
    if path.suffix == ".stl":
        reader.MergingOff()
    if path.suffix == ".csv":
        reader.SetHaveHeaders(True)
        reader.SetUnicodeCharacterSet("UTF-8")
    reader.Update()
    data = reader.GetOutputDataObject(0)
    if path.suffix == ".stl":
        return data.GetNumberOfCells()
    if path.suffix == ".csv":
        return data.GetNumberOfRows() - quoted_line_breaks(path)
    return [dataset_counts(leaf) for leaf in leaves(data)]


def fault_of(path, expected):
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    found = counts_in(path)
    return window.GetOutput().strip() or (found != expected and f"VTK finds\n  {found}\nand not\n  {expected}")


if __name__ == "__main__":
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    exports = [(Path(each["path"]), each["counts"]) for each in json.loads(Path(sys.argv[1]).read_text())]
    faults = [f"{path.name}: {fault}" for path, counts in exports if (fault := fault_of(path, counts))]
    print(*faults, f"VTK reads {len(exports) - len(faults)} of {len(exports)} exports with the same counts.", sep="\n")
    sys.exit(bool(faults))
