import { HolmError } from "../error/holm-error.ts";
import { pow } from "../math/exponential.ts";

/**
 * The frequency in hertz of a note such as `"A4"` (440), `"C#5"` or `"Eb3"`, in equal temperament.
 * @throws HolmError if `note` is not a letter from A to G, an optional sharp or flat, and an octave.
 */
export function noteFrequency(note: string): number {
  const [, letter, accidental, octave] = /^([a-g])([#\u266fb\u266d]?)(-?\d)$/i.exec(note) ?? [];
  if (!letter) {
    const cure = 'Give a letter from A to G, perhaps # or b, and an octave, such as "C#4".';
    throw new HolmError("unknown-note", `No note "${note}". ${cure}`);
  }
  const shift = accidental === "" ? 0 : "#♯".includes(accidental) ? 1 : -1;
  const semitones = "C D EF G A B".indexOf(letter.toUpperCase()) + shift + 12 * Number(octave);
  return 440 * pow(2, (semitones - 57) / 12);
}
