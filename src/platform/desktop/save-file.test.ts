import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../../../test/scratch.ts";
import { SaveStore } from "../../engine/run/save-store.ts";
import { Saves } from "../../engine/run/saves.ts";
import { saveFile, savePath } from "./save-file.ts";

test("each game has a file of its own in the user's data folder, whatever its id", () => {
  const variables = { XDG_DATA_HOME: "/data", APPDATA: "/roaming" };
  // The hash is the start of `printf 'My Game' | sha256sum`. Changing this name would lose players' data.
  expect(savePath("My Game", "linux", variables)).toBe("/data/holm/my-game-7554106c.json");
  expect(dirname(savePath("a", "win32", variables))).toBe("/roaming/holm");
  expect(savePath("a", "darwin", variables)).toContain("/Library/Application Support/holm/");
  const paths = ["../../x", "x", "X", "ゲーム", "げーむ", "x".repeat(999)].map((id) =>
    savePath(id, "linux", variables),
  );
  expect(new Set(paths).size).toBe(6);
  for (const path of paths) expect([dirname(path), basename(path).length < 80]).toEqual(["/data/holm", true]);
});

test("a file is read again, also with a byte-order mark, and a damaged one is set aside", () => {
  const path = join(scratchFolder(), "deep", "game.json");
  const warn = vi.fn();
  const openStore = () => new SaveStore({ saves: { best: 0 } }, { storage: saveFile(path), warn });
  const open = (store = openStore()) => new Saves({ best: 0 }, store);
  const store = openStore();
  open(store).set("best", 7);
  store.tickEnded();
  writeFileSync(path, `\ufeff${readFileSync(path, "utf8")}`);
  expect(open().get("best")).toBe(7);
  writeFileSync(path, "{ cut sh");
  expect(open().get("best")).toBe(0);
  const [aside] = readdirSync(dirname(path));
  expect(readFileSync(join(dirname(path), aside), "utf8")).toBe("{ cut sh");
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(aside));
});

test("killing the process in the middle of a save leaves the old data or the new", async () => {
  const path = join(scratchFolder(), "game.json");
  const module = new URL("../../../dist/platform/desktop/save-file.js", import.meta.url);
  const size = 4 << 20;
  // It does nothing but save, so every kill lands in a save.
  const script = `const file = (await import(${JSON.stringify(module)})).saveFile(${JSON.stringify(path)});
    const texts = ["a", "b"].map((letter) => letter.repeat(${size}));
    file.write(texts[0]);
    console.log("saved");
    for (let i = 1; ; i++) file.write(texts[i % 2]);`;
  for (let delay = 0; delay < 24; delay += 3) {
    const child = spawn(process.execPath, ["--input-type=module", "-e", script]);
    await once(child.stdout, "data");
    await setTimeout(delay);
    child.kill("SIGKILL");
    await once(child, "exit");
    const text = saveFile(path).read();
    expect(text === "a".repeat(size) || text === "b".repeat(size)).toBe(true);
  }
});
