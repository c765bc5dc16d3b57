// The inner loops of contours, in AssemblyScript. The caller brings the memory, and says where each thing lies in it.
export { setGrid, markLayer } from './signs';
export { addPoints, addTriangles, setRecords, startSlab, takeFlaws, takeRecords } from './layers';
