import { HolmError } from "../../error/holm-error.ts";
import { unsupportedSound } from "./errors.ts";
import { latin1 } from "./latin1.ts";

const NOT_SOUNDS: [RegExp, string][] = [
  [/^$/, "The file is empty. Check that it was saved or downloaded in full."],
  [/^version https:\/\/(git-lfs|hawser)\./, 'The file is a Git LFS pointer. Fetch the sound with "git lfs pull".'],
  [
    /^(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html|head|body)\b/i,
    "The file is an HTML page, not a sound. A server may have sent it for a wrong address, so check the path.",
  ],
];
const UNSUPPORTED: [RegExp, string][] = [
  [/^fLaC/, "FLAC"],
  [/^.{4}ftyp(?:M4[ABPV]|mp4|iso|dash|3gp|qt)/s, "AAC or other sound in an M4A or MP4 container"],
  [/^(?:\xff[\xf0\xf1\xf8\xf9]|ADIF)/, "AAC"],
  [/^\xff[\xf4\xf5\xfc\xfd]/, "MP2 (MPEG Layer II)"],
  [/^.E\xdf\xa3/s, "Opus or other sound in a WebM or Matroska container"],
  [/^FORM.{4}AIF[FC]/s, "AIFF"],
  [/^(?:RF64|BW64|RIFX).{4}WAVE/s, "64-bit or big-endian WAV"],
  [/^RIFF.{4}AVI /s, "AVI video"],
  [/^caff/, "Core Audio (CAF)"],
  [/^0&\xb2u/, "Windows Media Audio (WMA)"],
  [/^MThd/, "MIDI notes"],
  [/^(?:Extended Module:|IMPM|.{44}SCRM)/s, "tracker music"],
];

/** Throws an error that names the format, if the file is recognised as something that holm cannot decode. */
export function refuseOtherFormats(bytes: Uint8Array): void {
  const head = latin1(bytes, 0, 256);
  for (const [pattern, problem] of NOT_SOUNDS) if (pattern.test(head)) throw new HolmError("not-a-sound", problem);
  for (const [pattern, kind] of UNSUPPORTED) if (pattern.test(head)) throw unsupportedSound(kind);
}

/** The error for a file that matches no known format. */
export function unknownFile(bytes: Uint8Array): HolmError {
  const start = [...bytes.subarray(0, 8)].map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
  const cure = "Give a WAV, Ogg Vorbis or MP3 file.";
  return new HolmError("not-a-sound", `The file begins ${start}, as no known sound does. ${cure}`);
}
