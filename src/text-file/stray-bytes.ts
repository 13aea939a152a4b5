/** The bytes of a file that are not part of any UTF-8 character. */
interface StrayBytes {
  /** Whether the rest of the file is more likely to be UTF-8 than to be in a code page. */
  amidUtf8: boolean;
  /** The start and the end of each stray byte or unfinished character. With too many, only the first are listed. */
  ranges: [start: number, end: number][];
}

/** Windows-1252's ellipsis, quotation marks and no-break space, which can follow a word's last letter. */
const WORD_ENDINGS = [0x85, 0x92, 0x93, 0x94, 0xa0, 0xab, 0xbb];
/** A file with more faults than this is not UTF-8 with a few accidents, whatever else it holds. */
const MAX_RANGES = 1 << 16;

/** Finds what keeps a file from being UTF-8, and weighs that against its well-formed characters beyond ASCII. */
export function findStrayBytes(bytes: Uint8Array): StrayBytes {
  const ranges: StrayBytes["ranges"] = [];
  let characters = 0;
  for (let at = 0; at < bytes.length && ranges.length <= MAX_RANGES; ) {
    const start = at++;
    const lead = bytes[start];
    if (lead < 0x80) continue;
    const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length > 0 && fitsLead(lead, bytes[at])) while (at < start + length && bytes[at] >> 6 === 2) at++;
    if (at - start !== length) ranges.push([start, at]);
    else if (!endsWesternWord(bytes, start)) characters++;
  }
  return { amidUtf8: characters >= ranges.length && ranges.length <= MAX_RANGES, ranges };
}

/** Rules out overlong forms, surrogates and values past U+10FFFF, all of which show in a character's second byte. */
function fitsLead(lead: number, second: number): boolean {
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  return second >= lowest && second <= (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf);
}

/** In Windows-1252, the last two bytes of “CAFÉ” or „Spaß“ happen to be well-formed UTF-8, and so prove nothing. */
function endsWesternWord(bytes: Uint8Array, at: number): boolean {
  const before = bytes[at - 1] | 0x20;
  const followsLetter = before >= 0x61 && before <= 0x7a;
  return followsLetter && bytes[at] >= 0xc6 && bytes[at] < 0xe0 && WORD_ENDINGS.includes(bytes[at + 1]);
}
