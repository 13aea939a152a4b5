import { randomInt } from "node:crypto";

/** There are no vowels, so that a code spells nothing, and of signs that look alike, such as 5 and S, at most one. */
const SIGNS = "BCDFGHJKMNPQRSTVWX234679";
/** That makes 6 × 10¹³ codes. */
const LENGTH = 10;
const CODE = new RegExp(`^[${SIGNS}]{${LENGTH}}$`);

export function newRoomCode(): string {
  return Array.from({ length: LENGTH }, () => SIGNS[randomInt(SIGNS.length)]).join("");
}

/** Whether some room could have this code. */
export function isRoomCode(text: string): boolean {
  return CODE.test(text);
}
