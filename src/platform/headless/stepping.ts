// What simulations of one run and of a match have in common.

import { createHash } from "node:crypto";
import { HolmError } from "../../error/holm-error.ts";
import type { Picture } from "../../picture/picture.ts";

interface Stepped {
  readonly hasQuit: boolean;
  readonly scene: { readonly name: string };
  step(): void;
}

export function checkTicks(ticks: number): void {
  if (!(Number.isInteger(ticks) && ticks >= 0)) throw new HolmError("bad-option", `Cannot step ${ticks} ticks.`);
}

/** Steps until a condition holds, and returns how many ticks that took. */
export function stepUntil(stepped: Stepped, condition: () => unknown, limit: number): number {
  let ticks = 0;
  for (; !condition(); ticks++) {
    if (stepped.hasQuit || !(ticks < limit)) {
      const when = stepped.hasQuit ? "when the game quit" : `after ${ticks} ticks`;
      throw new HolmError(
        "never-happened",
        `The condition was still false ${when}, in "${stepped.scene.name}": ${condition}`,
      );
    }
    stepped.step();
  }
  return ticks;
}

/** The SHA-256 hash of a picture's RGBA bytes, in hexadecimal. */
export function pictureHash(picture: Picture): string {
  return createHash("sha256").update(picture.toRgba()).digest("hex");
}
