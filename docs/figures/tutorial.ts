import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import * as holm from "holm";
import { simulate } from "holm/testing";

export default {
  /** The tutorial's own last game, so that the two cannot drift apart. */
  async tutorial(): Promise<holm.Picture> {
    const page = readFileSync(new URL("../tutorial.md", import.meta.url), "utf8");
    const [source] = /^\/\/ game\.ts$.*?(?=^```)/ms.exec(page) ?? [""];
    const { code } = transformSync(source, { loader: "ts", format: "iife", globalName: "tutorial" });
    const simulation = await simulate(new Function("require", `${code}; return tutorial.default;`)(() => holm));
    simulation.keyDown("ArrowRight");
    simulation.step(58);
    simulation.press("Space");
    simulation.step(16);
    return holm.resized(simulation.frame(), 640, 360, { filter: "nearest" });
  },
};
