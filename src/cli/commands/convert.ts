import { extname } from "node:path";
import { decodeAnimation, decodePicture, probePicture } from "../../assets/pictures/decode.ts";
import { HolmError } from "../../error/holm-error.ts";
import { GifWriter } from "../../picture/codecs/gif/writer.ts";
import { paletted } from "../../picture/paletted.ts";
import type { Picture } from "../../picture/picture.ts";
import { resized } from "../../picture/resize.ts";
import { diskFile, writeWhole } from "../../platform/node/files.ts";
import { encoderFor, writePicture } from "../../platform/node/picture-files.ts";
import { type Command, usageError } from "../command.ts";
import { mapPicture } from "../map-picture.ts";

const DITHERS = ["none", "ordered", "floyd-steinberg"] as const;

export default {
  takes: ["IN", "OUT"],
  flags: {
    scale: { value: "N", help: "Resize by this factor. A whole one keeps pixels sharp, and any other is smooth." },
    width: { value: "N", help: "Of a picture: resize to this width. Without --height, it keeps its aspect ratio." },
    height: {
      value: "N",
      help: "Of a picture: resize to this height. An SVG is drawn at the new size, and stays sharp.",
    },
    colors: { value: "N", help: "Use at most this many colours." },
    dither: { value: "KIND", help: `With --colors: ${DITHERS.join(", ")}. The default is none.` },
    "hide-layer": { value: "NAME", help: "Of a map or a level: leave out this layer or group. Can be repeated." },
    level: { value: "NAME", help: "Of an LDtk project or a Tiled world: the level to draw. The default is the first." },
    transparent: { help: "Of a level from LDtk: leave out its background." },
  },
  example: "holm convert photo.jpg small.png --scale 0.5 --colors 16",
  async run(given) {
    const [input, output] = given.positionals;
    const scale = given.number("scale", 0, Infinity, true) ?? 1;
    const [width, height] = ["width", "height"].map((flag) => given.number(flag, 1, Infinity));
    const colors = given.number("colors", 1, 256);
    const dither = DITHERS.find((name) => name === (given.text("dither") ?? "none"));
    if (scale === 0) throw usageError("--scale takes a number above 0.");
    if (!dither) throw usageError(`--dither takes ${DITHERS.join(", ")}, not "${given.text("dither")}".`);
    encoderFor(output);
    const recolored = (picture: Picture): Picture => (colors ? paletted(picture, { colors, dither }) : picture);
    const file = diskFile(input);
    if (/\.(tm[xj]|json|xml|ldtkl?|world)$/i.test(input)) {
      if (width || height) throw usageError("--width and --height are for pictures. Resize a map with --scale.");
      const choices = {
        level: given.text("level"),
        hidden: given.all("hide-layer"),
        transparent: given.has("transparent"),
      };
      return writePicture(output, recolored(await mapPicture(file, { ...choices, scale })));
    }
    const mapFlag = ["hide-layer", "level", "transparent"].find((flag) => given.has(flag));
    if (mapFlag)
      throw usageError(`--${mapFlag} is for Tiled maps and LDtk projects, and ${input} is not named as one.`);
    const bytes = await file.bytes();
    const svg = { width, height, scale: given.has("scale") ? scale : undefined };
    const options = { name: input, svg, load: (path: string) => file.sibling(path).bytes() };
    const { codec } = await probePicture(bytes, options);
    const change = (picture: Picture): Picture => {
      if (picture.bounds.isEmpty) throw new HolmError("bad-size", `${input} has no pixels.`);
      return recolored(codec === "svg" ? picture : resizedAsAsked(picture, scale, width, height));
    };
    if (extname(output).toLowerCase() !== ".gif")
      return writePicture(output, change(await decodePicture(bytes, options)));
    const { frames, loopCount } = await decodeAnimation(bytes, options);
    // A GIF counts the repeats after the first play, where the other formats count all the plays.
    const countsPlays = loopCount && codec !== "gif";
    const gif = new GifWriter({ loopCount: countsPlays ? Math.min(loopCount - 1, 0xffff) || null : loopCount });
    // Browsers show a frame with next to no delay for a tenth of a second, so that is what such a file looks like.
    for (const { picture, duration } of frames) gif.add(change(picture), duration < 0.02 ? 0.1 : duration);
    writeWhole(output, gif.finish());
  },
} satisfies Command;

/** A side that is not given follows from the other, and `scale` multiplies both. */
function resizedAsAsked(picture: Picture, scale: number, width?: number, height?: number): Picture {
  const [across, down] = [width && width / picture.width, height && height / picture.height];
  const [x, y] = [scale * (across ?? down ?? 1), scale * (down ?? across ?? 1)];
  if (x === 1 && y === 1) return picture;
  const [newWidth, newHeight] = [picture.width * x, picture.height * y].map((side) => Math.max(Math.round(side), 1));
  return resized(picture, newWidth, newHeight, {
    filter: Number.isInteger(x) && Number.isInteger(y) ? "nearest" : "linear",
  });
}
