import { circle, type Drawable, type Line, Path, type Rect, rect, type Target, vec } from "holm";
import { GROUND, HEIGHT, WIDTH } from "./setup.ts";

export const INK = "#33283f";

const PEAKS = Path.parse("M-9 250V170L50 112L96 156L160 84L236 170L290 128L350 176L424 104L489 168V250Z");
const SNOW = Path.parse("M160 84L182 109L168 105L159 114L151 104L138 109ZM424 104L443 123L429 120L420 127L408 120Z");
const HILLS = Path.parse("M-9 250V200Q60 168 150 204T330 200T489 196V250Z");
const CLOUD = new Path().roundedRect(0, 0, 64, 14, 7).roundedRect(14, -10, 30, 20, 10);
const HORNS = Path.parse("M-7 -3L-8 -12L-2 -7ZM7 -3L8 -12L2 -7Z");
const SCOWL = Path.parse("M-6 -5L-1 -3M6 -5L1 -3M-3 5Q0 3 3 5");
const FLAME = Path.parse("M0 -7Q7 1 4 5Q0 8 -4 5Q-6 2 -3 -2L-1 1Z");
const CRACK = Path.parse("M-4 -5L1 -2L-2 1L4 5M1 -2L4 -3");

export const landscape: Drawable = {
  draw(target) {
    target.fill(circle(110, 62, 20), "#fff3b8");
    for (const at of [vec(30, 76), vec(226, 58), vec(384, 50)]) {
      target.save();
      target.translate(at.x, at.y);
      target.fill(CLOUD, "#e9f8fb");
      target.restore();
    }
    target.fill(PEAKS, "#7fb2d4");
    target.fill(SNOW, "#e9f8fb");
    target.fill(HILLS, "#86c49a");
    target.fill(rect(-9, GROUND, WIDTH + 18, HEIGHT), "#6b4a3a");
    target.fill(rect(-9, GROUND, WIDTH + 18, 7), "#58a846");
  },
};

export function drawBlock(target: Target, box: Rect, color: string, isCracked: boolean): void {
  target.fill(box, color);
  target.fill(rect(box.x, box.y, box.width, 3), "#fff5");
  target.fill(rect(box.right - 3, box.y, 3, box.height), "#0002");
  target.stroke(box.inset(0.5), INK);
  if (isCracked) target.stroke(CRACK, INK);
}

export function drawFlame(target: Target): void {
  target.fill(FLAME, "#ffe066");
}

export function drawBall(target: Target, radius: number, color: string): void {
  target.fill(circle(0, 0, radius), color);
  target.fill(circle(-radius / 3, -radius / 3, radius / 3), "#fff4");
  target.stroke(circle(0, 0, radius - 0.5), INK);
}

export function drawImp(target: Target, color: string): void {
  target.fill(HORNS, INK);
  drawBall(target, 8, color);
  for (const x of [-3, 3]) {
    target.fill(circle(x, -1, 2.4), "white");
    target.fill(circle(x - 0.8, -1, 1.1), INK);
  }
  target.stroke(SCOWL, INK);
}

export function drawPost(target: Target, line: Line | Path): void {
  target.stroke(line, INK, { width: 7, cap: "round", join: "round" });
  target.stroke(line, "#a9703f", { width: 5, cap: "round", join: "round" });
}
