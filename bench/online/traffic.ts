import { once } from "node:events";
import { connect, createServer } from "node:net";
import { type Random, Vec, vec } from "holm";
import type { ConnectedPlayer, MatchPlayer } from "holm/testing";

/** What a player does with a device in one frame of sixty a second. `seconds` is the time. */
export type Hand = (player: ConnectedPlayer | MatchPlayer, seconds: number, random: Random) => void;

const ARROWS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"] as const;

export const HANDS: Record<"keys" | "mouse" | "stick", Hand> = {
  /** Changes direction three times a second, and taps Space once. */
  keys(player, _seconds, random) {
    if (random.chance(1 / 60)) player.press("Space");
    if (!random.chance(3 / 60)) return;
    const [axis, side] = [random.pick([0, 2]), random.pick([0, 1])];
    player.keyUp(ARROWS[axis + 1 - side]);
    player.keyDown(ARROWS[axis + side]);
  },
  /** Never rests: it circles at the screen's width in a second, and clicks once a second. */
  mouse(player, seconds, random) {
    player.pointerMove(vec(160, 90).add(Vec.fromAngle(4 * seconds, 80)));
    if (!random.chance(1 / 60)) return;
    player.pointerDown();
    player.pointerUp();
  },
  /** Never rests either, and presses a button once a second. */
  stick(player, seconds, random) {
    const { x, y } = Vec.fromAngle(4 * seconds, 0.9);
    player.gamepadStick("left", x, y);
    if (random.chance(1 / 60)) for (const value of [1, 0]) player.gamepadButton("GamepadA", value);
  },
};

/** Passes connections on to a server of the loopback address, and counts all the bytes that TCP carries each way. */
export async function countingProxy(
  server: string,
): Promise<{ url: string; bytes: { up: number; down: number }; close(): void }> {
  const bytes = { up: 0, down: 0 };
  const proxy = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: "127.0.0.1", port: Number(new URL(server).port), noDelay: true });
    for (const [from, to, way] of [
      [near, far, "up"],
      [far, near, "down"],
    ] as const) {
      from.on("error", () => to.destroy()).pipe(to);
      from.on("data", ({ length }) => {
        bytes[way] += length;
      });
    }
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${Object(proxy.address()).port}/`, bytes, close: () => void proxy.close() };
}
