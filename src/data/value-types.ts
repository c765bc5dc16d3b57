const CONSTRUCTORS = {
  Int8: Int8Array,
  UInt8: Uint8Array,
  Int16: Int16Array,
  UInt16: Uint16Array,
  Int32: Int32Array,
  UInt32: Uint32Array,
  Int64: BigInt64Array,
  UInt64: BigUint64Array,
  Float32: Float32Array,
  Float64: Float64Array,
} as const;

export type NumericType = keyof typeof CONSTRUCTORS;
export type ValueType = NumericType | 'Bit' | 'String';

export type ValuesOf<T extends NumericType> = (typeof CONSTRUCTORS)[T]['prototype'];
export type Reals = Float32Array | Float64Array;
export type Numbers = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Reals;
export type BigIntegers = BigInt64Array | BigUint64Array;
export type NumericValues = Numbers | BigIntegers;
/** Bits are held one to a byte. */
export type Values = NumericValues | string[];

export const VALUE_TYPES = [...Object.keys(CONSTRUCTORS), 'Bit', 'String'] as ValueType[];

export function isValueType(name: string): name is ValueType {
  return (VALUE_TYPES as string[]).includes(name);
}

export function isNumericType(type: ValueType): type is NumericType {
  return type !== 'Bit' && type !== 'String';
}

export function isRealType(type: ValueType): boolean {
  return type === 'Float32' || type === 'Float64';
}

/** The type that holds a value in memory: a byte for a bit, and for each character of a string. */
export function storageType(type: ValueType): NumericType {
  return isNumericType(type) ? type : 'UInt8';
}

export function bytesPerValue(type: ValueType): number {
  return CONSTRUCTORS[storageType(type)].BYTES_PER_ELEMENT;
}

export function allocate(type: ValueType, length: number): NumericValues {
  return new CONSTRUCTORS[storageType(type)](length);
}

export function viewOf<T extends NumericType>(type: T, buffer: ArrayBufferLike): ValuesOf<T> {
  return new CONSTRUCTORS[type](buffer as ArrayBuffer) as ValuesOf<T>;
}

export function allocateLike<T extends Values>(values: T, length: number): T {
  if (Array.isArray(values)) return new Array<string>(length).fill('') as T;
  return new (values.constructor as new (length: number) => T)(length);
}

export function isBig(values: Values): values is BigIntegers {
  return values instanceof BigInt64Array || values instanceof BigUint64Array;
}

export function isReals(values: Values): values is Reals {
  return values instanceof Float32Array || values instanceof Float64Array;
}

export function bytesOf(values: NumericValues): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** The same values as plain numbers. Only 64-bit integers are copied, and they may be rounded. */
export function toNumbers(values: NumericValues): Numbers {
  if (!isBig(values)) return values;
  const words = new Uint32Array(values.buffer, values.byteOffset, values.length * 2);
  const signed = values instanceof BigInt64Array;
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) {
    const high = words[2 * i + 1];
    numbers[i] = (signed ? high | 0 : high) * 2 ** 32 + words[2 * i];
  }
  return numbers;
}

export function toReals(values: NumericValues): Reals {
  const numbers = toNumbers(values);
  return isReals(numbers) ? numbers : new Float64Array(numbers);
}

/** Writes ids into `target` from `at` on. A value that is no 32-bit integer becomes -1, which no check passes. */
export function narrowIds(values: NumericValues, target: Int32Array, at: number): void {
  if (isBig(values)) {
    const words = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
    for (let i = 0; i < values.length; i++) {
      const low = words[2 * i];
      target[at + i] = words[2 * i + 1] === low >> 31 ? low : -1;
    }
  } else if (isReals(values) || values instanceof Uint32Array) {
    for (let i = 0; i < values.length; i++) target[at + i] = (values[i] | 0) === values[i] ? values[i] : -1;
  } else {
    target.set(values, at);
  }
}

export type Words = Uint8Array | Uint16Array | Uint32Array;

/** The same memory as unsigned words, which are copied bit for bit. A value of 8 bytes is two. */
export function wordsOf({ buffer, byteOffset, byteLength }: ArrayBufferView, valueBytes: number): Words {
  const Kind = valueBytes === 1 ? Uint8Array : valueBytes === 2 ? Uint16Array : Uint32Array;
  return new Kind(buffer as ArrayBuffer, byteOffset, byteLength / Kind.BYTES_PER_ELEMENT);
}
