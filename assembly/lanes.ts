/** The lanes that hold one of the `count` characters from `first` on. */
export function within(text: v128, first: i32, count: i32): v128 {
  return i8x16.lt_s(i8x16.add(text, i8x16.splat(<i8>(128 - first))), i8x16.splat(<i8>(count - 128)));
}

export function equal(text: v128, character: i32): v128 {
  return i8x16.eq(text, i8x16.splat(<i8>character));
}
