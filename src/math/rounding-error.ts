// Multiplying by 2^27 + 1 cuts a double into two halves whose products are exact (Veltkamp's split).
const SPLITTER = 134217729;

/** The rounding error of `a + b` (Knuth's TwoSum). The rounded sum plus this error is the exact sum. */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}

/**
 * The rounding error of `a * b` (Dekker's product). The rounded product plus this error is the exact product, unless
 * the product overflows or underflows.
 */
export function productError(a: number, b: number): number {
  const aHead = a * SPLITTER - (a * SPLITTER - a);
  const bHead = b * SPLITTER - (b * SPLITTER - b);
  const aTail = a - aHead;
  const bTail = b - bHead;
  return aHead * bHead - a * b + aHead * bTail + aTail * bHead + aTail * bTail;
}
