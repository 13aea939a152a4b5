import { HolmError } from "../../error/holm-error.ts";
import { FontFile, orIfDamaged } from "./font-file.ts";

/** Only this many faces are searched for a name, since a damaged collection may claim millions. */
const MAX_NAMED_FACES = 256;

/**
 * Opens the face with an index, a full name or a PostScript name. A file that is not a collection has one face.
 * `fileName` is for the error, which lists the faces.
 */
export function openFace(bytes: Uint8Array, face: number | string, fileName: string): FontFile {
  const count = FontFile.countFaces(bytes);
  if (typeof face === "number" && Number.isInteger(face) && face >= 0 && face < count) return new FontFile(bytes, face);
  const listed: string[] = [];
  for (let index = 0; index < Math.min(count, MAX_NAMED_FACES); index++) {
    const names = orIfDamaged([], () => namesOf(new FontFile(bytes, index)));
    if (names.some((name) => name.toLowerCase() === String(face).toLowerCase())) return new FontFile(bytes, index);
    listed.push(names.length > 0 ? `${index} (${names.map((name) => `"${name}"`).join(" or ")})` : `${index}`);
  }
  const given = typeof face === "string" ? `"${face}"` : String(face);
  throw new HolmError("unknown-face", `${fileName} has no face ${given}. Choose from ${listed.join(", ")}.`);
}

function namesOf({ face }: FontFile): string[] {
  // fontkit gives bytes for a name in an encoding that it does not know.
  return [...new Set([face.fullName, face.postscriptName])].filter((name) => typeof name === "string");
}
