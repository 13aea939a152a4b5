import type { StreamOptions } from "../audio/stream/open-stream.ts";
import type { SoundStream } from "../audio/stream/sound-stream.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import type { Asset } from "./asset.ts";

/**
 * Streamed music for a game's `assets`: an Ogg Vorbis, Opus, FLAC, MP3 or WAV file that is decoded a little at a time
 * while it plays, and so takes little more memory than the file. It loads as a `SoundStream`, which plays wherever a
 * `Sound` does.
 * Loading fails with a `HolmError` if the file is damaged or cut short, or if a loop point is outside the sound.
 * @example
 * ```ts
 * import { streamed } from "holm";
 *
 * const assets = { town: streamed("town.ogg"), battle: streamed("battle.mp3", { loopStart: 4.8 }) };
 * ```
 */
export function streamed(path: string | URL, options: StreamOptions = {}): Asset<SoundStream> {
  // `paths.map(streamed)` passes an index here.
  if (typeof options !== "number") checkOptionNames("stream option", options, ["loopStart", "loopEnd"]);
  return {
    path,
    async load(file) {
      const [{ openStream }, bytes] = await Promise.all([import("../audio/stream/open-stream.ts"), file.bytes()]);
      return openStream(bytes, file.name, options);
    },
  };
}
