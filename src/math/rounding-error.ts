// Multiplying by 2^27 + 1 cuts a double into two halves whose products are exact (Veltkamp's split).
const SPLITTER = 134217729;

/** What rounding took from `a + b`: the two together are the exact sum. */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}

/** What rounding took from `a * b`: the two together are the exact product, unless it overflows or underflows. */
export function productError(a: number, b: number): number {
  const aHead = a * SPLITTER - (a * SPLITTER - a);
  const bHead = b * SPLITTER - (b * SPLITTER - b);
  const aTail = a - aHead;
  const bTail = b - bHead;
  return aHead * bHead - a * b + aHead * bTail + aTail * bHead + aTail * bTail;
}
