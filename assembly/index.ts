// The decoders' inner loops, in AssemblyScript. They read only what is usual and sound, and say so when it is not: the
// plain code in src/formats then decides. All may read and write some hundred bytes past the end of a range.
export { decodeBase64 } from './base64';
export { inflate } from './inflate';
export { decodeLz4 } from './lz4';
export { parseIntegers, parseReals } from './numbers';
export { integersToDoubles, measureSizes } from './sizes';
export { addReals, areUniform, extremes } from './survey';
export { countTokens, skipNumbers, skipOthers } from './tokens';
export { highestId, narrowToBytes, narrowToIds, swapBytes } from './words';
