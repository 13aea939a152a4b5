import { warnUnsupported } from "../unsupported.ts";
import { toChoice, toDictionary } from "../webidl.ts";

/** The colour space and depth of a canvas or of image data. Only the defaults are supported, and others warn. */
export interface ColorSettings {
  colorSpace?: "srgb" | "display-p3";
  colorType?: "unorm8" | "float16";
  pixelFormat?: "rgba-unorm8" | "rgba-float16";
}

export function checkColorSettings(settings: ColorSettings | undefined): void {
  const { colorSpace = "srgb", colorType, pixelFormat } = toDictionary("settings", settings);
  if (toChoice("colour space", colorSpace, ["srgb", "display-p3"]) !== "srgb") {
    warnUnsupported("the colorSpace display-p3", "Pixels are in sRGB.");
  }
  if (colorType === "float16" || pixelFormat === "rgba-float16") {
    warnUnsupported("float16 pixels", "Each channel is a byte.");
  }
}
