import { HolmError } from "../../error/holm-error.ts";
import { firstBytes, identifyFile } from "../../error/identify-file.ts";

/** Throws an error that names the format, if the file is sound that holm cannot decode. Some of it resembles MP3. */
export function refuseOtherFormats(bytes: Uint8Array): void {
  const misfit = identifyFile(bytes, "sound");
  if (misfit?.isUnsupported) throw new HolmError("unsupported-sound", `The file ${misfit.problem}`);
}

/** The error for a file with no sound in it. The message names the kind of file, if that can be told. */
export function unknownFile(bytes: Uint8Array): HolmError {
  const unknown = `begins ${firstBytes(bytes)}, as no known sound does. Give a WAV, Ogg, FLAC or MP3 file.`;
  return new HolmError("not-a-sound", `The file ${identifyFile(bytes, "sound")?.problem ?? unknown}`);
}
