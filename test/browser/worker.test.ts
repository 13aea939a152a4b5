import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { useChromium } from "./chromium.ts";

const open = useChromium();

const WORKER = `
import { openRenderer, rect } from "holm";
onmessage = async ({ data: options }) => {
  try {
    const renderer = await openRenderer(new OffscreenCanvas(8, 8), options);
    renderer.present();
    renderer.beginFrame().clear("#0000ff");
    renderer.beginFrame().fill(rect(0, 0, 4, 8), "#ff8000");
    renderer.present();
    const copy = new OffscreenCanvas(8, 8).getContext("2d");
    copy.drawImage(renderer.element, 0, 0);
    renderer.close();
    postMessage([...copy.getImageData(3, 0, 2, 1).data]);
  } catch (error) {
    postMessage(String(error));
  }
};`;

test("every renderer draws on an OffscreenCanvas in a worker", async () => {
  const stdin = { contents: WORKER, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false, tsconfigRaw: "{}" });
  const page = await open(new URL("fixtures/still.ts", import.meta.url));
  for (const options of [undefined, { renderer: "software" }, { renderer: "webgl" }]) {
    const pixels = await page.evaluate(
      ([script, options]) =>
        new Promise((resolve) => {
          const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), {
            type: "module",
          });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => resolve(message);
          worker.postMessage(options);
        }),
      [outputFiles[0].text, options],
    );
    expect(pixels, options?.renderer).toEqual([255, 128, 0, 255, 0, 0, 255, 255]);
  }
});
