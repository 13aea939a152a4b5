import { expect, test } from "vitest";
import { nextTicks, useChromium } from "./chromium.ts";

const open = useChromium();
const openWindow = (mode = "letterbox") =>
  open(new URL("fixtures/window.ts", import.meta.url), { userAgent: mode, viewport: { width: 350, height: 250 } });

test.each([
  ["letterbox", { x: 0, y: 37, width: 350, height: 175 }, [100, 50]],
  ["integer", { x: 25, y: 50, width: 300, height: 150 }, [100, 50]],
  ["stretch", { x: 0, y: 0, width: 350, height: 250 }, [100, 50]],
  ["resize", { x: 0, y: 0, width: 350, height: 250 }, [350, 250]],
])("the window mode %s places a game of 100 × 50 in a page of 350 × 250", async (mode, box, size) => {
  const page = await openWindow(mode);
  await nextTicks(page);
  expect(await page.locator("canvas").first().boundingBox()).toEqual(box);
  expect(await page.evaluate("[holm.scene.width, holm.scene.height]")).toEqual(size);
  await page.setViewportSize({ width: 200, height: 100 });
  await page.waitForFunction('document.querySelector("canvas").getBoundingClientRect().width === 200');
  expect(await page.title()).toBe("A <window>");
});

test("a key press takes the game to fullscreen and back", async () => {
  const page = await openWindow();
  await page.keyboard.press("f");
  await page.waitForFunction("holm.scene.window.fullscreen");
  expect(await page.evaluate('document.fullscreenElement.contains(document.querySelector("canvas"))')).toBe(true);
  await page.keyboard.press("f");
  await page.waitForFunction("document.fullscreenElement === null");
});

test("a locked mouse reports its movement and stays where it was, and can be hidden instead", async () => {
  const page = await openWindow("stretch");
  await page.mouse.click(175, 125);
  await page.keyboard.press("l");
  await page.waitForFunction("document.pointerLockElement !== null");
  await page.evaluate('window.moves = []; holm.scene.on("pointerMove", ({ delta }) => moves.push([delta.x, delta.y]))');
  // Headless Chromium has no real mouse whose movement it could report under a lock.
  await page.dispatchEvent("canvas", "pointermove", { movementX: 35, movementY: -10, button: -1, pointerId: 1 });
  await nextTicks(page);
  expect(await page.evaluate("moves.at(-1)")).toEqual([10, -2]);
  expect(await page.evaluate("holm.scene.pointer.screen.x")).toBe(50);
  await page.keyboard.press("l");
  await page.waitForFunction("document.pointerLockElement === null");
  expect(await page.evaluate('getComputedStyle(document.querySelector("canvas")).cursor')).toBe("none");
});

test("a gamepad that the page reports connects, presses, and lets go when it is unplugged", async () => {
  const page = await openWindow();
  await page.evaluate(`window.heard = [];
    for (const name of ["gamepadConnect", "gamepadDown", "gamepadUp", "gamepadDisconnect"])
      holm.scene.on(name, ({ pad, button }) => heard.push([name, pad, button].join(" ").trim()));
    window.pad = { connected: true, mapping: "standard", buttons: [{ value: 0 }, { value: 1 }], axes: [0, 0, 0.05, 0] };
    navigator.getGamepads = () => [null, null, pad];`);
  await nextTicks(page);
  expect(await page.evaluate('holm.scene.input.isDown("GamepadB")')).toBe(true);
  await page.evaluate("pad = null");
  await nextTicks(page);
  expect(await page.evaluate("heard")).toEqual([
    "gamepadConnect 2",
    "gamepadDown 2 GamepadB",
    "gamepadUp 2 GamepadB",
    "gamepadDisconnect 2",
  ]);
});

test("a game is enlarged with sharp pixels unless it is run with linear scaling", async () => {
  const page = await open(new URL("fixtures/scaling.ts", import.meta.url));
  await page.waitForFunction('document.querySelector("section canvas")?.style.imageRendering === "auto"');
  expect(await page.evaluate('document.querySelector("body > div canvas").style.imageRendering')).toBe("pixelated");
});
