import { readFileSync } from "node:fs";
import { simulate } from "holm/testing";
import { uiOf } from "holm/ui";
import { expect, test } from "vitest";
import { writeFiles } from "../assets/map-files.ts";
import { nextTicks, useChromium } from "./chromium.ts";
import form from "./fixtures/form.ts";

const open = useChromium();
const FORM = new URL("fixtures/form.ts", import.meta.url);

/** Opens the form at twice its size, once its first field has the page's focus. */
async function openForm(options = {}) {
  const page = await open(FORM, { viewport: { width: 960, height: 720 }, ...options });
  await page.waitForSelector("input:focus");
  const cdp = await page.context().newCDPSession(page);
  const settled = async (code) => {
    await nextTicks(page);
    return page.evaluate(code);
  };
  const inputOf = (label) => `document.querySelector('[aria-label="${label}"]')`;
  return {
    page,
    cdp,
    settled,
    valueOf: (label) => settled(`holm.scene.ui.get("${label}").value`),
    /** A field's value in the game, and in its input. */
    texts: (label) => settled(`[holm.scene.ui.get("${label}").value, ${inputOf(label)}.value]`),
    /** The label of what has the focus in the game, and in the page. */
    focus: () => settled("[holm.scene.ui.focused?.label, document.activeElement.ariaLabel]"),
    /** The point of the page that is near a widget's right end. */
    async pointOn(label) {
      const { x, y, width, height } = await page.evaluate(`({ ...holm.scene.ui.get("${label}").bounds })`);
      return [2 * (x + width - 6), 2 * y + height];
    },
    compose: (text, more = {}) =>
      cdp.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length, ...more }),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Pauses the game, saves its recording, and checks that Node plays that to the same values. Gives its signals. */
    async replays() {
      await nextTicks(page);
      await page.keyboard.press("F3");
      const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("F10")]);
      const replay = await download.path();
      const { scene } = await simulate(form, { replay });
      for (const label of ["Name", "Town", "Music", "Bag", "Pages"])
        expect(uiOf(scene).get(label).value).toBe(await page.evaluate(`holm.scene.ui.get("${label}").value`));
      expect(scene.heard).toEqual(await page.evaluate("holm.scene.heard"));
      const signals = JSON.parse(readFileSync(replay, "utf8")).input.map(([, ...signal]) => signal.join(" "));
      return signals.filter((signal) => !/^(focus|blur|pointerMove|keyUp)/.test(signal));
    },
  };
}

/** Chromium's own accessibility tree, as a list. A node's properties are among its fields. */
async function accessibilityTree(cdp) {
  const { nodes } = await cdp.send("Accessibility.getFullAXTree");
  return nodes
    .filter(({ ignored }) => !ignored)
    .map(({ role, name, value, description, properties = [], backendDOMNodeId }) => ({
      ...Object.fromEntries(properties.map(({ name, value }) => [name, value.value ?? value.relatedNodes])),
      role: role?.value,
      name: name?.value,
      value: value?.value,
      description: description?.value,
      backendNodeId: backendDOMNodeId,
    }));
}

/** Runs code on the element of a node of the accessibility tree, as a browser does for a screen reader. */
async function actOn(cdp, role, name, code) {
  const { backendNodeId } = (await accessibilityTree(cdp)).find((node) => node.role === role && node.name === name);
  const { object } = await cdp.send("DOM.resolveNode", { backendNodeId });
  await cdp.send("Runtime.callFunctionOn", { objectId: object.objectId, functionDeclaration: `function() {${code}}` });
}

test("typing, deleting, replacing a selection and undoing are the browser's, and replay from the fewest signals", async () => {
  const { page, press, texts, replays } = await openForm();
  await page.keyboard.type("a bc");
  await press("Backspace");
  expect(await texts("Name")).toEqual(["a b", "a b"]);
  await press("Control+a");
  await nextTicks(page);
  await press("x");
  expect(await texts("Name")).toEqual(["x", "x"]);
  await press("Control+z");
  expect(await texts("Name")).toEqual(["a b", "a b"]);
  expect((await replays()).filter((signal) => signal !== "keyDown ControlLeft")).toEqual([
    ...["text a", "text  ", "text b", "text c", "select 3 4", "text ", "select 0 3", "text x"],
    ...["select 0 1", "text a b", "select 0 3"],
  ]);
  expect(await page.evaluate("holm.scene.heard")).toEqual([]);
});

test("an input method composes, commits, cancels and composes a word again, and its Enter is not the menu's", async () => {
  const { cdp, compose, texts, focus, replays } = await openForm();
  await compose("に");
  await compose("にほ");
  expect(await texts("Name")).toEqual(["", "にほ"]);
  for (const type of ["rawKeyDown", "keyUp"])
    await cdp.send("Input.dispatchKeyEvent", { type, code: "Enter", key: "Enter", windowsVirtualKeyCode: 229 });
  await cdp.send("Input.insertText", { text: "日本" });
  expect(await texts("Name")).toEqual(["日本", "日本"]);
  await compose("g");
  await compose("");
  await compose("日本語", { replacementStart: 0, replacementEnd: 2 });
  expect(await texts("Name")).toEqual(["", "日本語"]);
  await cdp.send("Input.insertText", { text: "日本語" });
  expect(await texts("Name")).toEqual(["日本語", "日本語"]);
  expect(await focus()).toEqual(["Name", "Name"]);
  expect(await replays()).toEqual([
    ...["compose に", "compose にほ", "compose 日本", "text 日本", "compose g", "text "],
    ...["select 0 2", "compose 日本語", "compose 日本語", "text 日本語"],
  ]);
});

test("a composition stays in its field, once, when a click or the game moves the focus", async () => {
  const { page, compose, texts, pointOn, focus } = await openForm();
  await compose("か");
  await page.mouse.click(...(await pointOn("Town")));
  expect(await focus()).toEqual(["Town", "Town"]);
  await compose("き");
  await nextTicks(page);
  await page.evaluate('holm.scene.ui.get("Name").focus()');
  expect([...(await texts("Name")), ...(await texts("Town"))]).toEqual(["か", "か", "き", "き"]);
});

test("a paste of a megabyte is cut at a whole character, and little of it is recorded", async () => {
  const { page, press, texts, replays } = await openForm({ permissions: ["clipboard-read", "clipboard-write"] });
  await page.evaluate('navigator.clipboard.writeText("a" + "👍🏽".repeat(2 ** 17))');
  await press("Control+v");
  expect(await texts("Name")).toEqual(Array(2).fill(`a${"👍🏽".repeat(11)}`));
  await press("Shift+ArrowLeft", "Control+x");
  expect(await texts("Name")).toEqual(Array(2).fill(`a${"👍🏽".repeat(10)}`));
  expect(await page.evaluate("navigator.clipboard.readText()")).toBe("👍🏽");
  expect((await replays()).join().length).toBeLessThan(2000);
});

test("the input follows the field's length, its value from code, and a click in its text", async () => {
  const { page, press, texts, pointOn } = await openForm();
  await page.keyboard.type("abcdefghijklmnop");
  expect(await texts("Name")).toEqual(["abcdefghijkl", "abcdefghijkl"]);
  await page.evaluate('holm.scene.ui.get("Name").value = "Wren"');
  await nextTicks(page);
  await press("Home", "1");
  await page.mouse.click(...(await pointOn("Name")));
  await nextTicks(page);
  await press("2");
  expect(await texts("Name")).toEqual(["1Wren2", "1Wren2"]);
});

test("keys that are typed across Tabs within one tick land in the right widgets", async () => {
  const { page, press, texts, settled, focus, replays } = await openForm();
  await press("F3", "a", "b", "Tab", "c", "d", "Backspace", "e", "Enter", "Tab", "Space", "F3");
  expect([...(await texts("Name")), ...(await texts("Town"))]).toEqual(["ab", "ab", "ce", "ce"]);
  expect(await focus()).toEqual(["Save", "Save"]);
  await page.keyboard.press("Enter");
  await page.keyboard.press("q");
  expect(await settled("holm.scene.heard")).toEqual(["submit ce", "save", "save", "KeyQ"]);
  await replays();
});

test("a tap on a field focuses its input before the next tick, and each tap reaches the game once", async () => {
  const { page, cdp, press, pointOn, settled, focus } = await openForm({ hasTouch: true });
  await press("F3");
  await page.touchscreen.tap(...(await pointOn("Town")));
  const input = "[document.activeElement.inputMode, getComputedStyle(document.activeElement).fontSize]";
  await expect.poll(() => page.evaluate(input)).toEqual(["email", "16px"]);
  await press("F3");
  expect(await focus()).toEqual(["Town", "Town"]);
  await cdp.send("Input.insertText", { text: "Rye" });
  await cdp.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Enter", windowsVirtualKeyCode: 13 });
  await page.touchscreen.tap(...(await pointOn("Save")));
  await page.touchscreen.tap(4, 4);
  expect(await settled("holm.scene.heard")).toEqual(["submit Rye", "save", "click"]);
  // The browser focuses the canvas some time after a tap, and the mirror takes the focus back at its next refresh.
  await expect.poll(focus, { timeout: 10_000 }).toEqual(["Save", "Save"]);
});

test("the accessibility tree has each widget's role, name, value and state, at its place", async () => {
  const { page, cdp, settled } = await openForm();
  await page.keyboard.type("Wren");
  await nextTicks(page);
  const tree = await accessibilityTree(cdp);
  const expected = [
    { role: "textbox", name: "Name", value: "Wren", focused: true },
    { role: "button", name: "Save", description: "Keeps it" },
    { role: "switch", name: "Fullscreen", checked: "false" },
    { role: "slider", name: "Music", value: 5, valuemin: 0, valuemax: 10 },
    { role: "listbox", name: "Bag", activedescendant: [expect.anything()] },
    { role: "option", name: "Item 1", selected: true },
    { role: "tablist", name: "Pages" },
    { role: "tab", name: "Two", selected: false },
    { role: "StaticText", name: "<b>First</b>" },
  ];
  for (const node of expected)
    expect(tree.find(({ role, name }) => role === node.role && name === node.name)).toMatchObject(node);
  expect(await page.getByRole("slider").getAttribute("aria-valuetext")).toBe("5 of 10");
  await page.getByRole("listbox").focus();
  await page.keyboard.press("End");
  const row = await settled(`(({ textContent, ariaPosInSet, ariaSetSize }) => [textContent, ariaPosInSet, ariaSetSize])(
    document.getElementById(document.activeElement.getAttribute("aria-activedescendant")))`);
  expect(row).toEqual(["Item 1000", "1000", "1000"]);
  expect(await page.getByRole("option").count()).toBeLessThan(10);
  await page.setViewportSize({ width: 680, height: 360 });
  const { x, y, width, height } = await page.evaluate('({ ...holm.scene.ui.get("Two").bounds })');
  await expect
    .poll(() => page.getByRole("tab", { name: "Two" }).boundingBox())
    .toEqual({ x: x + 100, y, width, height });
});

test("a screen reader's focus, clicks and changes of value work the widgets, and replay", async () => {
  const { page, cdp, valueOf: read, focus, replays } = await openForm();
  await actOn(cdp, "button", "Save", "this.focus()");
  expect(await focus()).toEqual(["Save", "Save"]);
  await actOn(cdp, "button", "Save", "this.click()");
  await actOn(cdp, "slider", "Music", 'this.value = 5.1; this.dispatchEvent(new Event("input"))');
  expect(await read("Music")).toBe(6);
  await page.keyboard.press("ArrowRight");
  await actOn(cdp, "option", "Item 2", "this.click()");
  await actOn(cdp, "tab", "Two", "this.click()");
  await actOn(cdp, "textbox", "Town", 'this.focus(); this.value = "Rye"; this.dispatchEvent(new Event("input"))');
  const values = await Promise.all(["Music", "Bag", "Pages", "Town"].map(read));
  expect([...values, await page.evaluate("holm.scene.heard")]).toEqual([7, "Item 2", "Two", "Rye", ["save"]]);
  await replays();
});

test("dialogs and dialogue are read out, by the focus or else by a live region, and hide what is behind them", async () => {
  const { page, cdp, press, settled } = await openForm();
  const speech = () => settled('[document.activeElement.ariaLabel, document.querySelector("[aria-live]").textContent]');
  await actOn(cdp, "button", "Talk", "this.click()");
  await expect.poll(speech).toEqual(["The bridge is out.", ""]);
  expect(await page.getByRole("textbox").count()).toBe(0);
  await press("Enter");
  await expect.poll(speech).toEqual(["Yes", "Odo\nRow over?"]);
  await press("Enter");
  await expect.poll(speech).toEqual(["Talk", ""]);
  await actOn(cdp, "button", "Ask", "this.click()");
  await expect.poll(speech).toEqual(["OK", ""]);
  const dialog = (await accessibilityTree(cdp)).find(({ role }) => role === "dialog");
  expect(dialog).toMatchObject({ name: "Quit", description: "Really?" });
});

test("the mirror neither takes the focus from the page's own field nor scrolls the page", async () => {
  const { page, press, pointOn, focus, texts, settled } = await openForm();
  await page.evaluate(`document.body.insertAdjacentHTML("beforeend",
    '<input aria-label="Search" style="position:relative"><p style="height:5000px">')`);
  await page.getByLabel("Search").focus();
  await page.evaluate('holm.scene.ui.get("Town").focus()');
  await press("x");
  expect([await focus(), await texts("Town")]).toEqual([
    ["Town", "Search"],
    ["", ""],
  ]);
  await page.mouse.click(...(await pointOn("Town")));
  await page.mouse.wheel(0, 300);
  await press("ArrowDown", "ArrowDown", "ArrowDown");
  expect(await focus()).toEqual(["Music", "Music"]);
  expect(await settled("scrollY")).toBe(0);
});

test("a field is typed in while in fullscreen, and the mirror goes when the game fails", async () => {
  const { page, press, pointOn, texts } = await openForm();
  await page.mouse.click(...(await pointOn("Fullscreen")));
  await page.waitForFunction('document.fullscreenElement?.querySelector("[role=switch][aria-checked=true]")');
  await press("ArrowUp", "ArrowUp");
  await nextTicks(page);
  await press("z");
  expect(await texts("Town")).toEqual(["z", "z"]);
  await page.evaluate('holm.scene.on("tick", () => { throw new Error("It broke"); })');
  await page.waitForSelector("[data-holm-ui]", { state: "detached" });
});

test("of two games in a page, neither takes the focus unasked, and only the focused one gets the keys", async () => {
  const page = await open(
    writeFiles({
      "game.ts": `import { defineGame, run } from "holm";
      import { addUi, button } from "holm/ui";
      globalThis.pressed = [];
      for (const name of ["One", "Two"]) {
        const parent = document.body.appendChild(document.createElement("div"));
        const menu = (scene) => void addUi(scene, button(name, () => pressed.push(name)));
        run(defineGame({ title: name + " game", width: 320, height: 80, scenes: { menu } }), { parent });
      }
      export default defineGame({ width: 8, height: 8, scenes: { play() {} } });`,
    }),
  );
  for (const name of ["One", "Two"]) await page.getByRole("button", { name }).waitFor({ state: "attached" });
  expect(await page.evaluate("document.activeElement.tagName")).toBe("BODY");
  await page.getByLabel("Two game").focus();
  await page.waitForSelector("[aria-label=Two]:focus");
  await page.keyboard.press("Enter");
  await nextTicks(page);
  expect(await page.evaluate("pressed")).toEqual(["Two"]);
});

test("only a game that has a UI downloads the mirror", async () => {
  const hasMirror = async (page) => {
    await nextTicks(page, 10);
    const urls = await page.evaluate(
      'performance.getEntriesByType("resource").map(({ name }) => name).filter((name) => name.endsWith(".js"))',
    );
    const code = await Promise.all(urls.map(async (url) => (await page.request.get(url)).text()));
    // An unminified bundle names each module in a comment before its code.
    return /^\/\/ \S*browser\/mirror\//m.test(code.join("\n"));
  };
  expect(await hasMirror(await open(new URL("fixtures/listener.ts", import.meta.url)))).toBe(false);
  expect(await hasMirror((await openForm()).page)).toBe(true);
});
