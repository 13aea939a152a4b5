/** Times within this many seconds count as equal. Sixty sixtieths add up to just under 1, and must still be a second. */
export const TIME_EPSILON = 1e-9;
