// PNG's five filters, sixteen bytes at a time. Loops read and write up to fifteen bytes past the end of a row.

const NONE = 0;
const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

/** Converts `count` RGBA pixels to RGB in place. */
export function dropAlpha(row: usize, count: i32): void {
  const colors = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
  for (let from = row, to = row; count > 0; count -= 4, from += 16, to += 12) {
    v128.store(to, i8x16.swizzle(v128.load(from), colors));
  }
}

/**
 * Writes a filter type byte at `out`, then the `length` filtered bytes of a row. With `choose` it picks the filter with
 * the smallest sum of absolute differences, and otherwise it uses no filter. `step` is the number of bytes in a pixel,
 * and that many zero bytes must come before `row` and `above`.
 */
export function filterRow(row: usize, above: usize, length: i32, step: i32, choose: bool, out: usize): void {
  let best = NONE;
  let least = Infinity;
  // On a tie the earlier filter is kept, since it is quicker to decode.
  for (let filter = NONE; choose && filter <= PAETH && least > 0; filter++) {
    const cost = applyFilter(filter, row, above, length, step, out + 1);
    if (cost >= least) continue;
    least = cost;
    best = filter;
  }
  store<u8>(out, best);
  if (least > 0 && best !== PAETH) applyFilter(best, row, above, length, step, out + 1);
}

/** Filters a row, and returns the sum of the absolute differences. */
function applyFilter(filter: i32, row: usize, above: usize, length: i32, step: i32, out: usize): f64 {
  let sums = i32x4.splat(0);
  for (let i = 0; i < length; i += 16) {
    const left = v128.load(row + i - step);
    const up = v128.load(above + i);
    let prediction = i8x16.splat(0);
    if (filter === SUB) prediction = left;
    else if (filter === UP) prediction = up;
    else if (filter === AVERAGE)
      prediction = i8x16.sub(i8x16.avgr_u(left, up), v128.and(v128.xor(left, up), i8x16.splat(1)));
    else if (filter === PAETH) prediction = paeth(left, up, v128.load(above + i - step));
    let differences = i8x16.sub(v128.load(row + i), prediction);
    v128.store(out + i, differences);
    if (length - i < 16) {
      const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
      differences = v128.and(differences, i8x16.gt_s(i8x16.splat(<i8>(length - i)), lanes));
    }
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(i8x16.abs(differences))));
  }
  const halves = f64x2.add(
    f64x2.convert_low_i32x4_u(sums),
    f64x2.convert_low_i32x4_u(i32x4.shuffle(sums, sums, 2, 3, 2, 3)),
  );
  return f64x2.extract_lane(halves, 0) + f64x2.extract_lane(halves, 1);
}

/**
 * The Paeth predictor: whichever of the three is nearest to `left + up - corner`, and the earliest of them on a tie.
 * @inline */
function paeth(left: v128, up: v128, corner: v128): v128 {
  const fromLeft = distance(up, corner);
  const fromUp = distance(left, corner);
  // If `left` and `up` are on the same side of `corner`, then `corner` is never the nearest, so a saturating sum is
  // good enough.
  const apart = v128.xor(i8x16.ge_u(left, corner), i8x16.ge_u(up, corner));
  const fromCorner = v128.bitselect(distance(fromLeft, fromUp), i8x16.add_sat_u(fromLeft, fromUp), apart);
  const upOrCorner = v128.bitselect(up, corner, i8x16.le_u(fromUp, fromCorner));
  return v128.bitselect(left, upOrCorner, i8x16.le_u(fromLeft, i8x16.min_u(fromUp, fromCorner)));
}

/** @inline */
function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}
