/** Beyond these powers, the low half of a product would lose bits. */
const FURTHEST_POWER = 270;
const LAST_EXACT_POWER = 22;
/** Each power of ten as the sum of two doubles, which has about 100 good bits. */
const POWERS = memory.data(16 * (2 * FURTHEST_POWER + 1), 16) + 16 * FURTHEST_POWER;

function upperHalf(value: f64): f64 {
  const spread = value * <f64>((1 << 27) + 1);
  return spread - (spread - value);
}

/** What rounding took from the product of two doubles. */
function productError(a: f64, b: f64): f64 {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

function storeSum(at: usize, large: f64, small: f64): void {
  store<f64>(at, large + small);
  store<f64>(at, small - (large + small - large), 8);
}

store<f64>(POWERS, 1);
for (let power = 0; power < FURTHEST_POWER; power++) {
  const up = POWERS + 16 * power;
  storeSum(up + 16, load<f64>(up) * 10, productError(load<f64>(up), 10) + load<f64>(up, 8) * 10);
  const down = POWERS - 16 * power;
  const tenth = load<f64>(down) / 10;
  storeSum(down - 16, tenth, (load<f64>(down) - tenth * 10 - productError(tenth, 10) + load<f64>(down, 8)) / 10);
}

export function powerOfTen(power: i32): f64 {
  return load<f64>(POWERS + 16 * power);
}

/** The double that is nearest to a decimal number, or NaN where that is too close to call. */
export function nearestDouble(digits: u64, power: i32): f64 {
  if (digits >> 53 === 0 && abs(power) <= LAST_EXACT_POWER)
    return power < 0 ? <f64>(<i64>digits) / powerOfTen(-power) : <f64>(<i64>digits) * powerOfTen(power);
  if (abs(power) > FURTHEST_POWER) return NaN;
  const upper = <f64>(<i64>(digits >> 32)) * <f64>((<i64>1) << 32);
  const lower = <f64>(<i64>(<u32>digits));
  const whole = upper + lower;
  const scale = powerOfTen(power);
  const large = whole * scale;
  const small =
    productError(whole, scale) + (lower - (whole - upper)) * scale + whole * load<f64>(POWERS + 16 * power, 8);
  const doubt = large * 1e-27;
  return large + (small - doubt) === large + (small + doubt) ? large + small : NaN;
}
