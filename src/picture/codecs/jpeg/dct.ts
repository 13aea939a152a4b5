// The discrete cosine transform (DCT) of an 8 × 8 block, by the fast algorithm of Arai, Agui and Nakajima. It only adds
// and multiplies, so every JavaScript engine gives exactly the same result.

/** The index within a block of each coefficient, listed in the zigzag order in which a file stores them. */
export const ZIGZAG = /* @__PURE__ */ new Uint8Array([
  0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47,
  55, 62, 63,
]);

// COS_k is cos(kπ/16).
const COS_2 = 0.9238795325112867;
const COS_4 = Math.SQRT1_2;
const COS_6 = 0.38268343236508984;
/** The scale factor that the fast algorithm leaves out for each frequency k: √2 cos(kπ/16), or 1 for k = 0. */
const GAINS = [
  1, 1.3870398453221475, 1.3065629648763766, 1.1758756024193588, 1, 0.7856949583871023, 0.5411961001461971,
  0.2758993792829431,
];

/** Returns the scale factor of the coefficient at an index in a block. Callers fold it into their quantisation. */
export function gainAt(place: number): number {
  return GAINS[place >> 3] * GAINS[place & 7];
}

/** Turns samples into coefficients in place. Each comes out `8 * gainAt(place)` times too large. */
export function forwardDct(block: Float64Array): void {
  for (let row = 0; row < 64; row += 8) forwardLine(block, row, 1);
  for (let column = 0; column < 8; column++) forwardLine(block, column, 8);
}

/** Turns coefficients, each multiplied by `gainAt(place) / 8`, into samples in place. Rows from `rows` on are zero. */
export function inverseDct(block: Float64Array, rows: number): void {
  for (let row = 0; row < rows; row++) inverseLine(block, 8 * row, 1);
  for (let column = 0; column < 8; column++) inverseLine(block, column, 8);
}

function forwardLine(v: Float64Array, at: number, step: number): void {
  const sum0 = v[at] + v[at + 7 * step];
  const sum1 = v[at + step] + v[at + 6 * step];
  const sum2 = v[at + 2 * step] + v[at + 5 * step];
  const sum3 = v[at + 3 * step] + v[at + 4 * step];
  const diff0 = v[at] - v[at + 7 * step];
  const diff1 = v[at + step] - v[at + 6 * step];
  const diff2 = v[at + 2 * step] - v[at + 5 * step];
  const diff3 = v[at + 3 * step] - v[at + 4 * step];

  const even0 = sum0 - sum3;
  const even1 = (even0 + sum1 - sum2) * COS_4;
  v[at] = sum0 + sum3 + (sum1 + sum2);
  v[at + 4 * step] = sum0 + sum3 - (sum1 + sum2);
  v[at + 2 * step] = even0 + even1;
  v[at + 6 * step] = even0 - even1;

  const middle = (diff1 + diff2) * COS_4;
  const low = (diff0 + diff1) * COS_2 + (diff2 + diff3) * COS_6;
  const high = (diff2 + diff3) * COS_2 - (diff0 + diff1) * COS_6;
  v[at + step] = diff0 + middle + low;
  v[at + 7 * step] = diff0 + middle - low;
  v[at + 5 * step] = diff0 - middle + high;
  v[at + 3 * step] = diff0 - middle - high;
}

function inverseLine(v: Float64Array, at: number, step: number): void {
  const outer = v[at] + v[at + 4 * step];
  const inner = v[at] - v[at + 4 * step];
  const even0 = v[at + 2 * step] + v[at + 6 * step];
  const even1 = (v[at + 2 * step] - v[at + 6 * step]) * (2 * COS_4) - even0;

  const sum17 = v[at + step] + v[at + 7 * step];
  const diff17 = v[at + step] - v[at + 7 * step];
  const sum53 = v[at + 5 * step] + v[at + 3 * step];
  const diff53 = v[at + 5 * step] - v[at + 3 * step];
  const odd0 = sum17 + sum53;
  const odd1 = diff17 * (2 * COS_2) - diff53 * (2 * COS_6) - odd0;
  const odd2 = (sum17 - sum53) * (2 * COS_4) - odd1;
  const odd3 = diff17 * (2 * COS_6) + diff53 * (2 * COS_2) - odd2;

  v[at] = outer + even0 + odd0;
  v[at + 7 * step] = outer + even0 - odd0;
  v[at + step] = inner + even1 + odd1;
  v[at + 6 * step] = inner + even1 - odd1;
  v[at + 2 * step] = inner - even1 + odd2;
  v[at + 5 * step] = inner - even1 - odd2;
  v[at + 3 * step] = outer - even0 + odd3;
  v[at + 4 * step] = outer - even0 - odd3;
}
