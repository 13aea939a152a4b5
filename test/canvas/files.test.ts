import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { encodeBmp } from "holm";
import { createCanvas, Image, loadImage } from "holm/canvas";
import { PNG } from "pngjs";
import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../scratch.ts";
import { CLEAR, ink, newContext, pixel, RED } from "./pixel.ts";

/** A canvas of 32 × 16 whose left half is red. */
function flag() {
  const c = Object.assign(newContext(32, 16), { fillStyle: "red" });
  c.fillRect(0, 0, 16, 16);
  return c.canvas;
}

test("toBuffer, toDataURL and toBlob give the same PNG, which another decoder reads", async () => {
  const canvas = flag();
  const file = canvas.toBuffer("image/png");
  const { width, data } = PNG.sync.read(file);
  expect([width, [...data.subarray(60, 68)]]).toEqual([32, [...RED, ...CLEAR]]);
  expect(canvas.toDataURL()).toBe(`data:image/png;base64,${file.toString("base64")}`);
  const blob = await new Promise((resolve) => canvas.toBlob(resolve));
  expect([blob.type, Buffer.from(await blob.arrayBuffer())]).toEqual(["image/png", file]);
  expect(createCanvas(0, 5).toDataURL()).toBe("data:,");
});

test("a JPEG is black where the canvas is transparent, and takes either library's form of quality", async () => {
  const canvas = flag();
  const pixels = await sharp(canvas.toBuffer("image/jpeg")).raw().toBuffer();
  expect(pixels[0]).toBeGreaterThan(250);
  expect(Math.max(...pixels.subarray(-3))).toBeLessThan(4);
  expect(canvas.toBuffer("image/jpeg", 30)).toEqual(canvas.toBuffer("image/jpeg", { quality: 0.3 }));
  expect(canvas.toBuffer("image/jpeg", 30)).not.toEqual(canvas.toBuffer("image/jpeg"));
});

test("loadImage takes a path, a file URL, a data URL or bytes, in any format that holm reads", async () => {
  const canvas = flag();
  const path = join(scratchFolder(), "flag #1.png");
  writeFileSync(path, canvas.toBuffer());
  const escaped = `data:image/png,${canvas.toBuffer().toString("hex").replace(/../g, "%$&")}`;
  const urls = [pathToFileURL(path), `${pathToFileURL(path)}`, canvas.toDataURL(), escaped];
  for (const source of [path, ...urls, new Uint8Array(canvas.toBuffer()).buffer, encodeBmp(canvas.picture)]) {
    const [image, c] = [await loadImage(source), newContext()];
    c.drawImage(image, 0, 0);
    expect([image.width, image.naturalHeight, image.complete, pixel(c, 15, 15)]).toEqual([32, 16, true, RED]);
  }
});

test("a PNG at hand can be drawn as soon as src is set, and onload is still called, later", async () => {
  const [image, c] = [new Image(), newContext()];
  image.src = flag().toBuffer();
  c.drawImage(image, 0, 0);
  expect(ink(c)).toBe(256);
  image.onload = vi.fn();
  await image.decode();
  expect(image.onload).toHaveBeenCalledOnce();
});

test("an image that is still loading draws nothing, and only its latest src counts", async () => {
  const [image, c] = [Object.assign(new Image(), { onload: vi.fn() }), newContext()];
  image.src = encodeBmp(flag().picture);
  c.drawImage(image, 0, 0);
  expect([ink(c), image.complete, c.createPattern(image, "")]).toEqual([0, false, null]);
  const first = image.decode();
  image.src = createCanvas(3, 3).toBuffer();
  await expect(first).rejects.toMatchObject({ name: "EncodingError" });
  expect(image.width).toBe(3);
  expect(image.onload).toHaveBeenCalledOnce();
});

test("a missing or damaged file calls onerror, rejects with its name, and cannot be drawn", async () => {
  const missing = join(scratchFolder(), "gone.png");
  await expect(loadImage(missing)).rejects.toThrow(/gone\.png": there is no such file/);
  await expect(loadImage("data:image/png;base64,*")).rejects.toThrow(/Cannot read "the data URL"/);
  await expect(loadImage(undefined)).rejects.toMatchObject({ name: "HolmError" });
  const image = new Image();
  const error = await new Promise((onerror) =>
    Object.assign(image, { onerror, src: flag().toBuffer().subarray(0, 50) }),
  );
  expect(error.code).toBe("corrupt-picture");
  expect(() => newContext().drawImage(image, 0, 0)).toThrow(expect.objectContaining({ name: "InvalidStateError" }));
});
