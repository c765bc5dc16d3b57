import { bytesPerValue, type NumericType, type ValueType } from '../../data/value-types';

/** What an array file can hold. A complex number is two reals; `Bytes` have no known meaning. */
export type ElementType = NumericType | 'Complex64' | 'Complex128' | 'String' | 'Bytes';

export const ELEMENT_TYPES: readonly ElementType[] = [
  ...(['Float32', 'Float64', 'Complex64', 'Complex128', 'Int8', 'Int16', 'Int32', 'Int64'] as const),
  ...(['UInt8', 'UInt16', 'UInt32', 'UInt64', 'String', 'Bytes'] as const),
];

export function isComplex(type: ElementType): boolean {
  return type === 'Complex64' || type === 'Complex128';
}

export function isInteger(type: ElementType): boolean {
  return type.includes('Int');
}

export function holdsNumbers(type: ElementType): boolean {
  return type !== 'String' && type !== 'Bytes';
}

/** The type of the values that an element is made of. */
export function valueTypeOf(type: ElementType): ValueType {
  if (type === 'Complex64') return 'Float32';
  if (type === 'Complex128') return 'Float64';
  return type === 'Bytes' ? 'UInt8' : type;
}

export function valuesPerElement(type: ElementType): number {
  return isComplex(type) ? 2 : 1;
}

export function widthOf(type: ElementType): number {
  return valuesPerElement(type) * bytesPerValue(valueTypeOf(type));
}

/** NumPy's name for a type of numbers, such as `>f8`. */
export function dtypeOf(type: ElementType, isLittleEndian: boolean): string {
  const kind = holdsNumbers(type) ? type[0].toLowerCase() : 'u';
  return `${widthOf(type) === 1 ? '|' : isLittleEndian ? '<' : '>'}${kind}${widthOf(type)}`;
}

export function countOf(shape: readonly number[]): number {
  return shape.reduce((count, size) => count * size, 1);
}

/** Such as `Float64 [101 × 101 × 3]`. */
export function describeShape(type: string, shape: readonly (number | string)[]): string {
  return shape.length > 0 ? `${type} [${shape.join(' × ')}]` : type;
}

export type NumberReader = (view: DataView, at: number, isLittleEndian: boolean) => number;

export const NUMBER_READERS: Readonly<Record<NumericType, NumberReader>> = {
  Int8: (view, at) => view.getInt8(at),
  UInt8: (view, at) => view.getUint8(at),
  Int16: (view, at, isLittle) => view.getInt16(at, isLittle),
  UInt16: (view, at, isLittle) => view.getUint16(at, isLittle),
  Int32: (view, at, isLittle) => view.getInt32(at, isLittle),
  UInt32: (view, at, isLittle) => view.getUint32(at, isLittle),
  Int64: (view, at, isLittle) =>
    view.getInt32(at + (isLittle ? 4 : 0), isLittle) * 2 ** 32 + view.getUint32(at + (isLittle ? 0 : 4), isLittle),
  UInt64: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  Float32: (view, at, isLittle) => view.getFloat32(at, isLittle),
  Float64: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
