import { execFileSync } from "node:child_process";
import { decodePicture } from "holm";
import { meanError } from "../renderers/contest.ts";
import type { Workload } from "../suite.ts";

const SCRIPTS = {
  holm: `import { Canvas, circle, encodePng } from "holm";
    const canvas = new Canvas(256, 256);
    canvas.clear("white");
    canvas.fill(circle(128, 128, 99), "tomato");
    process.stdout.write(encodePng(canvas));`,
  "@napi-rs/canvas": `import { createCanvas } from "@napi-rs/canvas";
    const canvas = createCanvas(256, 256);
    const context = canvas.getContext("2d");
    context.fillStyle = "white";
    context.fillRect(0, 0, 256, 256);
    context.fillStyle = "tomato";
    context.arc(128, 128, 99, 0, 2 * Math.PI);
    context.fill();
    process.stdout.write(canvas.toBuffer("image/png"));`,
  "Node alone": 'process.stdout.write("");',
};

export default [
  {
    name: "from starting Node to a first PNG",
    prepare: () => ({
      contenders: Object.entries(SCRIPTS).map(([name, script]) => ({
        name,
        run: () => execFileSync(process.execPath, ["--input-type=module", "-e", script]),
      })),
      async verify(files) {
        const [ours, theirs] = await Promise.all(files.slice(0, 2).map((file) => decodePicture(file as Buffer)));
        const error = meanError(ours.toRgba(), theirs.toRgba());
        if (!(error < 1)) throw new Error(`The pictures differ by a mean of ${error}.`);
        return `mean error ${error.toFixed(2)}`;
      },
    }),
  },
] satisfies Workload[];
