import type { Picture } from "holm";
import { simulate } from "holm/testing";
import platformer from "../../examples/platformer/game.ts";

export default {
  async "touch-controls"(): Promise<Picture> {
    const sim = await simulate(platformer);
    sim.pointerMove(70, 153, { pointer: 1 });
    sim.pointerDown({ pointer: 1 });
    sim.step(30);
    return sim.frame();
  },
};
