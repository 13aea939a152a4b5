// The manifest and the icons with which a browser installs a site.

import { decodePicture } from "../assets/pictures/decode.ts";
import { Color } from "../color/color.ts";
import { Canvas } from "../draw/software/canvas.ts";
import type { Game } from "../engine/run/game.ts";
import { inkOf } from "../engine/run/loading-screen.ts";
import { encodePng } from "../picture/codecs/png/encode.ts";
import type { Picture } from "../picture/picture.ts";
import { resized } from "../picture/resize.ts";
import { Label } from "../text/label.ts";
import type { SiteFiles } from "./write-site.ts";

const MANIFEST_FILE = "holm-app.webmanifest";
/** The sizes that Chromium asks for before it offers to install a site. */
const ICON_SIZES = [192, 512];
/** An icon no larger than this is taken for pixel art, and is enlarged without smoothing. */
const PIXEL_ART_SIZE = 128;

const iconFile = (size: number): string => `holm-icon-${size}.png`;

/** The files, and the page's links to them by `rel`. `icon` is the name of the game's own, which is in `gameFiles`. */
export async function webApp(
  title: string,
  game: Game,
  icon: string | null,
  gameFiles: ReadonlyMap<string, Uint8Array>,
): Promise<{ files: SiteFiles; links: Record<string, string> }> {
  const bytes = icon === "icon.png" && gameFiles.get(icon);
  const picture = bytes ? await decodePicture(bytes, { name: "icon.png" }) : initialOf(title, game);
  const files: SiteFiles = new Map(ICON_SIZES.map((size) => [iconFile(size), encodePng(squared(picture, size))]));
  const color = `${Color.from(game.background ?? Color.black)}`;
  const manifest = {
    name: title,
    start_url: ".",
    scope: ".",
    display: "fullscreen",
    background_color: color,
    theme_color: color,
    icons:
      icon === "icon.svg"
        ? [{ src: icon, sizes: "any", type: "image/svg+xml" }]
        : ICON_SIZES.map((size) => ({ src: iconFile(size), sizes: `${size}x${size}`, type: "image/png" })),
  };
  files.set(MANIFEST_FILE, `${JSON.stringify(manifest, null, 2)}\n`);
  const small = iconFile(ICON_SIZES[0]);
  return { files, links: { icon: icon ?? small, "apple-touch-icon": small, manifest: MANIFEST_FILE } };
}

/** An icon for a game that has none: the first letter of its title that the built-in font has, on its background. */
function initialOf(title: string, game: Game): Picture {
  const canvas = new Canvas(16, 16);
  canvas.clear(game.background ?? Color.black);
  canvas.translate(8, 8);
  new Label(/[A-Z\d]/.exec(title.normalize("NFD").toUpperCase())?.[0] ?? ">", { color: inkOf(game) }).draw(canvas);
  return canvas;
}

/** Fits a picture in the middle of a transparent square. */
function squared(picture: Picture, size: number): Picture {
  const longest = Math.max(picture.width, picture.height);
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil((side * size) / longest));
  const fitted = resized(picture, width, height, { filter: longest <= PIXEL_ART_SIZE ? "nearest" : "linear" });
  const canvas = new Canvas(size, size);
  canvas.drawPicture(fitted, (size - width) >> 1, (size - height) >> 1);
  return canvas;
}
