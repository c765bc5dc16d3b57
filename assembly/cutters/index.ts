// The inner loops of slices and contours, in AssemblyScript. The caller brings the memory, and says where things lie.
export { mergePoints, renumber, setEdges } from './edges';
export { addPoints, addTriangles, setRecords, startSlab, takeFlaws, takeRecords } from './layers';
export { placeOnEdges, setTerms } from './places';
export { findCells, markPlaneSides, markSides, measureDistances, setPlane } from './search';
export { markLayer, setGrid } from './signs';
export { countResult, cutSolids, setLevel, setResult } from './solids';
