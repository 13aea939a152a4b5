import { drawText, type LoadingStatus, rect, type Target } from "holm";
import type { setup } from "../setup.ts";
import { COLORS } from "./theme.ts";

/** A fire walks along the bar. In the first load, the bar is alone until the fire's pictures have come. */
export function drawLoading(target: Target, status: LoadingStatus<typeof setup>): void {
  const { progress, error, seconds, assets, width, height } = status;
  const bar = rect(width / 2 - 60, height / 2 + 8, 120, 3);
  target.fill(bar, "#4b426c");
  target.fill(rect(bar.x, bar.y, bar.width * progress, bar.height), COLORS.gold);

  if (assets.fire) {
    const { frames } = assets.fire;
    const { picture } = frames[Math.floor(seconds * 11) % frames.length];
    target.drawPicture(picture, Math.round(bar.x + bar.width * progress - picture.width / 2), bar.y - picture.height);
  }
  const words = error ? "The download failed. Press a key to try again." : "Trimming the wick...";
  drawText(target, words, width / 2, bar.bottom + 14, { anchor: "center", color: COLORS.text });
}
