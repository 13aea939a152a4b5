import type { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import { decode, probe } from "../../picture/codecs/png/decode.ts";
import { resized } from "../../picture/resize.ts";
import type { Artwork, Rendering } from "./artwork.ts";
import { silhouetteOf } from "./silhouette.ts";
import type { StrikeImage } from "./strikes.ts";

const MAX_PIXELS = 1 << 20;

interface Strike {
  readonly png: Uint8Array;
  /** Pixels for each font unit. */
  readonly scale: number;
  /** What the picture covers, in font units. */
  readonly area: Rect;
}

/** A glyph that is stored as a PNG file for each of some sizes. */
export class PictureGlyph implements Artwork {
  readonly bounds: Rect;
  readonly usesForeground = false;
  readonly isScalable = false;
  /** From the smallest to the largest. */
  readonly #strikes: readonly Strike[];

  /** The images are placed from `origin`, in font units. Throws if there are none, or if a header is damaged. */
  constructor(images: readonly StrikeImage[], unitsPerEm: number, origin: Vec) {
    const strikes = images.map(({ png, size, left, y, edge }) => {
      const { width, height } = probe(png);
      if (size === 0) throw new RangeError("A strike has no size.");
      const scale = size / unitsPerEm;
      const top = edge === "top" ? -y : -y - height;
      return { png, scale, area: new Rect(left / scale, top / scale, width / scale, height / scale).moved(origin) };
    });
    this.#strikes = strikes.sort((a, b) => a.scale - b.scale);
    this.bounds = strikes.map(({ area }) => area).reduce((all, area) => all.union(area));
  }

  /** Uses the smallest strike that is large enough, or else the largest. Throws if its file is damaged. */
  render(scale: number): Rendering {
    const strike = this.#strikes.find((each) => each.scale >= scale) ?? this.#strikes[this.#strikes.length - 1];
    const [left, top] = [Math.round(strike.area.x * scale), Math.round(strike.area.y * scale)];
    const [width, height] = [strike.area.width, strike.area.height].map((side) =>
      Math.max(Math.round(side * scale), 1),
    );
    const whole = decode(strike.png, { maxPixels: MAX_PIXELS }).converted("rgba");
    // A target enlarges a picture well, but skips pixels when it shrinks one.
    const picture = scale < strike.scale ? resized(whole, width, height) : whole;
    return { picture, area: new Rect(left, top, width, height) };
  }

  silhouette(): Path {
    const { scale } = this.#strikes[this.#strikes.length - 1];
    return silhouetteOf(this.render(scale), scale);
  }
}
