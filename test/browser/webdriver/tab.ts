import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import { PATIENCE, type Session } from "./engine.ts";

/** WebDriver's characters for the keys that type nothing. */
const NAMED_KEYS = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE006",
  Escape: "\uE00C",
  Space: " ",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
};

/** A key's name, or the character that it types. */
type Key = keyof typeof NAMED_KEYS | (string & {});

/** A point of the viewport, in CSS pixels. */
type Point = [x: number, y: number];

const keyAction = (type: string, key: Key) => ({ type, value: NAMED_KEYS[key] ?? key });
const moveTo = ([x, y]: Point) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y), duration: 0 });

/** A browser's one tab. Its input comes from the browser, so the page gets trusted events, as from a user. */
export class Tab {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Opens a page of a loopback server, and waits for its `load` event. */
  async open(url: string): Promise<void> {
    await this.#session.send("Navigate", { url });
  }

  /** Evaluates an expression in the page, and awaits it. Its value comes back as JSON, and what it throws is thrown. */
  async evaluate(expression: string) {
    // The drivers differ in how they pass objects and report errors, and agree on strings.
    const script = `return (async () => ({ value: await (${expression}) }))()
      .catch((error) => ({ error: error + "\\n" + (error?.stack ?? "") }))
      .then((outcome) => JSON.stringify(outcome));`;
    const { value, error } = JSON.parse(await this.#session.send("ExecuteScript", { script, args: [] }));
    if (error) throw new Error(`The page threw ${error}`);
    return value;
  }

  /** Waits for an expression to have a value. It fails at once if the expression throws, or a game shows an error. */
  async waitFor(expression: string, expected: unknown): Promise<void> {
    // Giving up before the test's own limit lets the failure show the last value.
    const deadline = Date.now() + PATIENCE / 2;
    for (; ; await sleep(20)) {
      const [value, shownError] = await this.evaluate(
        `Promise.all([${expression}, document.querySelector("pre[role=alert]")?.textContent])`,
      );
      if (shownError) throw new Error(`The page shows ${shownError}`);
      if (isDeepStrictEqual(value, expected)) return;
      if (Date.now() > deadline) expect(value, expression).toStrictEqual(expected);
    }
  }

  /** Holds a key. WebKit's driver loses the release of a key that is held while another is pressed. */
  keyDown(key: Key): Promise<void> {
    return this.#perform("key", [keyAction("keyDown", key)]);
  }

  keyUp(key: Key): Promise<void> {
    return this.#perform("key", [keyAction("keyUp", key)]);
  }

  /** Presses and releases each key in turn. */
  press(...keys: Key[]): Promise<void> {
    const actions = keys.flatMap((key) => [keyAction("keyDown", key), keyAction("keyUp", key)]);
    return this.#perform("key", actions);
  }

  /** Presses the left mouse button at a point, moves through any further points, and releases it. */
  click(at: Point, ...draggedThrough: Point[]): Promise<void> {
    const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
    return this.#perform("pointer", [moveTo(at), down, ...draggedThrough.map(moveTo), up]);
  }

  async #perform(type: "key" | "pointer", actions: object[]): Promise<void> {
    const parameters = type === "pointer" ? { pointerType: "mouse" } : undefined;
    await this.#session.send("PerformActions", { actions: [{ type, id: type, parameters, actions }] });
  }
}
