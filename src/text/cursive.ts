// The cursive scripts, whose letters join each other: Arabic, Syriac, N'Ko, Mandaic, Mongolian, Phags-pa, Manichaean,
// Psalter Pahlavi, Hanifi Rohingya, Sogdian, Old Uyghur, Chorasmian and Adlam.

import { JOINER } from "./characters.ts";

const CURSIVE = new RegExp(
  "^[\u0600-\u077f\u07c0-\u07ff\u0840-\u08ff\u1800-\u18af\ua840-\ua87f\ufb50-\ufdff\ufe70-\ufefc\u{10ac0}-\u{10aff}" +
    "\u{10b80}-\u{10baf}\u{10d00}-\u{10d3f}\u{10ec0}-\u{10eff}\u{10f30}-\u{10fdf}\u{1e900}-\u{1e95f}]",
  "u",
);
/** The letters that join on neither side: two hamzas, two small letters, and the presentation forms. */
const NON_JOINING = /[\u0621\u0674\u06e5\u06e6\ufb50-\ufefc]/;
/** The Arabic, Syriac and Mandaic letters that join the letter before them but never the next, such as alef. */
const RIGHT_JOINING = new RegExp(
  "[\u0622-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0673\u0675-\u0677\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd" +
    "\u06cf\u06d2\u06d3\u06d5\u06ee\u06ef\u0710\u0715-\u0719\u071e\u0728\u072a\u072c\u072f\u074d\u0759-\u075b\u076b" +
    "\u076c\u0771\u0773\u0774\u0778\u0779\u0840\u0846\u0847\u0849\u0854\u0856-\u0858\u0867\u0869\u086a\u0870-\u0882" +
    "\u088e\u08aa-\u08ac\u08ae\u08b1\u08b2\u08b9]",
);
// Joining passes over marks and most format characters. Each pattern captures the nearest character of another kind.
const TRANSPARENT = String.raw`(?:(?![\u0600-\u0605\u06dd\u180e\u200c\u200d\u2066-\u2069])[\p{Mn}\p{Me}\p{Cf}])*`;
const PREVIOUS = new RegExp(`(?<=(.?)${TRANSPARENT})`, "uy");
const NEXT = new RegExp(`${TRANSPARENT}(.?)`, "uy");

/** Whether text starts with a character of a cursive script. */
export function isCursive(text: string): boolean {
  return CURSIVE.test(text);
}

/** Whether the letters on the two sides of an offset in some text join each other. */
export function joinsAt(text: string, offset: number): boolean {
  if (offset === 0 || offset === text.length || text[offset - 1] === " " || text[offset] === " ") return false;
  const [previous, next] = [PREVIOUS, NEXT].map((pattern) => {
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[1] ?? "";
  });
  return canJoin(previous) && !RIGHT_JOINING.test(previous) && canJoin(next);
}

function canJoin(character: string): boolean {
  return character === JOINER || (isCursive(character) && /\p{L}/u.test(character) && !NON_JOINING.test(character));
}
