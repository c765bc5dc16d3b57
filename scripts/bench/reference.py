"""VTK's side of the benchmark. With no argument it prints VTK's version; with a job in JSON, its timings.

Only the work is timed, not the start of Python or the imports. Each step uses the fastest filter that VTK has for it.
"""

import json
import os
import sys
from time import perf_counter

from vtkmodules import vtkFiltersCore as core
from vtkmodules import vtkIOXML as xml
from vtkmodules.vtkCommonCore import vtkVersion
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkPlane
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridReader

READERS = {
    ".vtu": xml.vtkXMLUnstructuredGridReader,
    ".pvtu": xml.vtkXMLPUnstructuredGridReader,
    ".vti": xml.vtkXMLImageDataReader,
    ".vtk": vtkUnstructuredGridReader,
}


def read(path):
    reader = READERS[os.path.splitext(path)[1]]()
    reader.SetFileName(path)
    reader.Update()
    return reader.GetOutput()


def filter_for(step, data, carries_arrays):
    if step["type"] == "surface":
        return vtkGeometryFilter()
    if step["type"] == "threshold":
        name, _, least = step["where"].split()
        made = core.vtkThreshold()
        made.SetInputArrayToProcess(0, 0, 0, vtkDataObject.FIELD_ASSOCIATION_POINTS, name)
        made.SetLowerThreshold(float(least))
        return made
    if step["type"] == "probe":
        made = core.vtkResampleToImage()
        made.SetUseInputBounds(False)
        made.SetSamplingBounds(step["bounds"])
        made.SetSamplingDimensions(step["dimensions"])
        return made
    if step["type"] == "slice":
        made = core.vtk3DLinearGridPlaneCutter()
        made.SetPlane(vtkPlane())
        made.GetPlane().SetOrigin(step["origin"])
        made.GetPlane().SetNormal(step["normal"])
    else:
        data.GetPointData().SetActiveScalars(step["array"])
        made = core.vtkFlyingEdges3D() if data.IsA("vtkImageData") else core.vtkContour3DLinearGrid()
        made.SetValue(0, step["values"][0])
    made.SetComputeNormals(False)
    made.SetInterpolateAttributes(carries_arrays and data.GetPointData().GetNumberOfArrays() > 1)
    if not data.IsA("vtkImageData"):
        made.SetMergePoints(True)
    return made


def timings(path, chains, timesReading):
    held = None if timesReading else read(path)
    for chain in chains:
        start = perf_counter()
        data = read(path) if timesReading else held
        for step in chain:
            algorithm = filter_for(step, data, timesReading)
            algorithm.SetInputDataObject(data)
            algorithm.Update()
            data = algorithm.GetOutput()
        yield {"seconds": perf_counter() - start, "cells": data.GetNumberOfCells()}


if __name__ == "__main__":
    print(json.dumps(list(timings(**json.loads(sys.argv[1])))) if sys.argv[1:] else vtkVersion.GetVTKVersion())
