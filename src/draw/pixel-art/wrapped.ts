/** A column or row brought into 0 up to `size`. It is exact however large it is. */
export function wrapped(place: number, size: number): number {
  return place >= 0 && place < size ? place : ((place % size) + size) % size;
}
