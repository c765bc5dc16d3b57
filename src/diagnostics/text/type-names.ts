import { VALUE_TYPES, type ValueType } from '../../data/value-types';

/** What C, Fortran, NumPy and the two VTK formats call each type, in lower case and without punctuation. */
const OTHER_NAMES: Partial<Record<ValueType, RegExp>> = {
  Int8: /^(char|signedchar|i1|integer1)$/,
  UInt8: /^(unsignedchar|uchar|byte|u1|bool|logical)$/,
  Int16: /^(short|i2|integer2)$/,
  UInt16: /^(unsignedshort|ushort|u2)$/,
  Int32: /^(int|integer|i4|integer4)$/,
  UInt32: /^(unsignedint|unsigned|uint|u4)$/,
  Int64: /^(long|longlong|i8|integer8|vtkidtype|idtype)$/,
  UInt64: /^(unsignedlong|unsignedlonglong|ulong|sizet|u8)$/,
  Float32: /^(float|real|single|f4|real4|real32)$/,
  Float64: /^(double|doubleprecision|f8|real8|real64)$/,
};

/** The type that a name from another language, or a misspelt one, stands for. */
export function typeMeantBy(written: string): ValueType | undefined {
  const name = written.toLowerCase().replace(/^\s*(np\.|numpy\.|std::|vtktype)|_t\s*$|kind=|[^a-z\d]/g, '');
  const sorted = (text: string): string => [...text].sort().join('');
  return (
    VALUE_TYPES.find((type) => type.toLowerCase() === name || OTHER_NAMES[type]?.test(name)) ??
    VALUE_TYPES.find((type) => sorted(type.toLowerCase()) === sorted(name))
  );
}
