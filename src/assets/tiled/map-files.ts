import { HolmError, messageOf } from "../../error/holm-error.ts";
import { decodePicture } from "../../picture/codecs/decode.ts";
import { Picture } from "../../picture/picture.ts";
import type { AssetFile } from "../asset-file.ts";
import type { Fields } from "../fields.ts";
import { colorOf } from "./properties.ts";

/** The files that one map draws on. Each is loaded once, however many parts name it. */
export class MapFiles {
  readonly #loading = new Map<string, Promise<unknown>>();

  /** What `load` made of this file, for this purpose, the first time. */
  once<Thing>(purpose: string, file: AssetFile, load: () => Promise<Thing>): Promise<Thing> {
    const key = `${purpose} ${file.url}`;
    if (!this.#loading.has(key)) this.#loading.set(key, load());
    return this.#loading.get(key) as Promise<Thing>; // One purpose always makes one kind of thing.
  }

  /** The picture that a part of `file` names, with its transparent colour cleared. */
  async picture(owner: Fields, file: AssetFile): Promise<Picture> {
    const image = file.sibling(owner.text("image"));
    const picture = await this.once("picture", image, async () =>
      decodePicture(await image.bytes(), { name: image.name }),
    );
    const key = colorOf(owner, "transparentcolor");
    if (!key) return picture;
    const bytes = picture.toRgba();
    const pixels = new Int32Array(bytes.buffer);
    const cleared = key.withAlpha(1).packed | 0;
    for (let i = 0; i < pixels.length; i++) if (pixels[i] === cleared) pixels[i] = 0;
    return Picture.fromRgba(picture.width, picture.height, bytes);
  }
}

/** As `Promise.all`, but its error tells of every failure, so that five missing files take one try and not five. */
export async function allOf<Thing>(loading: Promise<Thing>[]): Promise<Thing[]> {
  const outcomes = await Promise.allSettled(loading);
  const failures = [...new Set(outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [outcome.reason] : [])))];
  if (failures.length === 0) return Promise.all(loading);
  if (failures.length === 1) throw failures[0];
  const lines = failures.slice(0, 20).map(messageOf);
  if (failures.length > lines.length) lines.push(`…and ${failures.length - lines.length} more.`);
  throw new HolmError(failures[0].code ?? "bad-map", lines.join("\n"), { cause: failures[0] });
}
