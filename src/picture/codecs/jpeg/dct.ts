// The cosine transform of a block of 8 × 8, factored as by Arai, Agui and Nakajima. It only adds and multiplies, which
// every JavaScript engine does to the same last bit.

/** Where in a block each coefficient lies, in the order that a file stores them. */
export const ZIGZAG = /* @__PURE__ */ new Uint8Array([
  0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47,
  55, 62, 63,
]);

// Each is the cosine of that many sixteenths of a half turn.
const COS_2 = 0.9238795325112867;
const COS_4 = Math.SQRT1_2;
const COS_6 = 0.38268343236508984;
/** What the factored transform leaves out of each frequency k: √2 cos(kπ/16), and 1 for the first. */
const GAINS = [
  1, 1.3870398453221475, 1.3065629648763766, 1.1758756024193588, 1, 0.7856949583871023, 0.5411961001461971,
  0.2758993792829431,
];

/** The scale of the coefficient at a place in a block. Callers fold it into their quantisation. */
export function gainAt(place: number): number {
  return GAINS[place >> 3] * GAINS[place & 7];
}

/** Turns samples into coefficients in place. Each comes out `8 * gainAt(place)` times too large. */
export function toFrequencies(block: Float64Array): void {
  for (let row = 0; row < 64; row += 8) forwardLine(block, row, 1);
  for (let column = 0; column < 8; column++) forwardLine(block, column, 8);
}

/** Turns coefficients, each multiplied by `gainAt(place) / 8`, into samples in place. Rows from `rows` on are zero. */
export function toSamples(block: Float64Array, rows: number): void {
  for (let row = 0; row < rows; row++) inverseLine(block, 8 * row, 1);
  for (let column = 0; column < 8; column++) inverseLine(block, column, 8);
}

function forwardLine(v: Float64Array, at: number, step: number): void {
  const sum0 = v[at] + v[at + 7 * step];
  const sum1 = v[at + step] + v[at + 6 * step];
  const sum2 = v[at + 2 * step] + v[at + 5 * step];
  const sum3 = v[at + 3 * step] + v[at + 4 * step];
  const gap0 = v[at] - v[at + 7 * step];
  const gap1 = v[at + step] - v[at + 6 * step];
  const gap2 = v[at + 2 * step] - v[at + 5 * step];
  const gap3 = v[at + 3 * step] - v[at + 4 * step];

  const bow = sum0 - sum3;
  const turn = (bow + sum1 - sum2) * COS_4;
  v[at] = sum0 + sum3 + (sum1 + sum2);
  v[at + 4 * step] = sum0 + sum3 - (sum1 + sum2);
  v[at + 2 * step] = bow + turn;
  v[at + 6 * step] = bow - turn;

  const middle = (gap1 + gap2) * COS_4;
  const low = (gap0 + gap1) * COS_2 + (gap2 + gap3) * COS_6;
  const high = (gap2 + gap3) * COS_2 - (gap0 + gap1) * COS_6;
  v[at + step] = gap0 + middle + low;
  v[at + 7 * step] = gap0 + middle - low;
  v[at + 5 * step] = gap0 - middle + high;
  v[at + 3 * step] = gap0 - middle - high;
}

function inverseLine(v: Float64Array, at: number, step: number): void {
  const outer = v[at] + v[at + 4 * step];
  const inner = v[at] - v[at + 4 * step];
  const bow = v[at + 2 * step] + v[at + 6 * step];
  const turn = (v[at + 2 * step] - v[at + 6 * step]) * (2 * COS_4) - bow;

  const sum17 = v[at + step] + v[at + 7 * step];
  const gap17 = v[at + step] - v[at + 7 * step];
  const sum53 = v[at + 5 * step] + v[at + 3 * step];
  const gap53 = v[at + 5 * step] - v[at + 3 * step];
  const odd0 = sum17 + sum53;
  const odd1 = gap17 * (2 * COS_2) - gap53 * (2 * COS_6) - odd0;
  const odd2 = (sum17 - sum53) * (2 * COS_4) - odd1;
  const odd3 = gap17 * (2 * COS_6) + gap53 * (2 * COS_2) - odd2;

  v[at] = outer + bow + odd0;
  v[at + 7 * step] = outer + bow - odd0;
  v[at + step] = inner + turn + odd1;
  v[at + 6 * step] = inner + turn - odd1;
  v[at + 2 * step] = inner - turn + odd2;
  v[at + 5 * step] = inner - turn - odd2;
  v[at + 3 * step] = outer - bow + odd3;
  v[at + 4 * step] = outer - bow - odd3;
}
