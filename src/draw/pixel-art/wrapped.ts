/** Wraps a column or a row into the range from 0 up to `size`. The result is exact however large the number is. */
export function wrapped(place: number, size: number): number {
  return place >= 0 && place < size ? place : ((place % size) + size) % size;
}
