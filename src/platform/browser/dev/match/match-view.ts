import type { GameOptions } from "../../../../engine/run/game.ts";
import type { NetworkConditions } from "../../../../online/simulated-network.ts";
import { PaneView, setText } from "./pane-view.ts";

/** The width and the height of all of a pane but its screen, with the gap after it, in CSS pixels. */
const [PANE_SIDES, PANE_TRIM] = [16, 87];

const STYLES = `
.holm-match { display: flex; flex-direction: column; background: #11131a; color: #aab0c4; font: 13px/18px system-ui, sans-serif }
.holm-match > main { flex: 1 1 0; min-height: 0; display: grid; gap: 16px; margin: 6px; place-content: center }
.holm-match > footer { padding: 0 10px 8px; text-align: center }
.holm-match > [role=alert] { padding: 10px 16px; white-space: pre-wrap; font-size: 15px; color: #fff; background: #a11d2e }
.holm-match kbd { padding: 0 4px; border: 1px solid #454b61; border-radius: 3px; font: inherit; color: #fff }
.holm-match section { margin: -3px; border: 3px solid #2a2f40; border-radius: 6px; background: #2a2f40 }
.holm-match section > header { display: flex; align-items: center; gap: 10px; height: 28px; padding: 0 2px 3px 6px; white-space: nowrap }
.holm-match section > header > h2 { margin: 0; font: bold 14px system-ui, sans-serif; color: #fff }
.holm-match section > header > span { flex: 1; overflow: hidden; text-overflow: ellipsis }
.holm-match section > header > button { padding: 3px 10px; border: 0; border-radius: 4px; font: inherit; color: #fff; background: #454b61; cursor: pointer }
.holm-match section[data-focused], .holm-match [data-focused] > header { border-color: #ffc857; background-color: #ffc857 }
.holm-match [data-focused] > header > :is(h2, span) { color: #11131a }
.holm-match figure { position: relative; width: 100%; margin: 0 }
.holm-match figure > * { position: absolute; inset: 0 }
.holm-match output { display: grid; place-content: center; padding: 16px; overflow: hidden; text-align: center; font-size: 15px; color: #fff; background: #000a }
.holm-match output:empty { display: none }
.holm-match section > p { height: 36px; margin: 0; padding: 2px 6px; overflow: hidden; font-size: 12px; font-variant-numeric: tabular-nums; background: #1b1f2b }`;

const KEYS =
  "<kbd>F6</kbd> or a click moves the keyboard · <kbd>F7</kbd> drops and rejoins · <kbd>F10</kbd> saves the replay";

/** The page of a side-by-side match: a grid of panes, a line of help, and any desync. */
export class MatchView {
  readonly panes: PaneView[];
  readonly #root = document.createElement("div");
  readonly #alert = document.createElement("div");

  /** Without a `parent`, it fills the window. */
  constructor(parent: HTMLElement | undefined, game: GameOptions, count: number, conditions: NetworkConditions) {
    const [root, grid, footer] = [this.#root, document.createElement("main"), document.createElement("footer")];
    this.panes = Array.from({ length: count }, () => new PaneView());
    root.className = "holm-match";
    root.style.cssText = parent ? `height:100%;min-height:${innerHeight / 2}px` : "position:fixed;inset:0";
    footer.innerHTML = `${describeNetwork(conditions)} · ${KEYS}`;
    grid.append(...this.panes.map(({ element }) => element));
    root.append(Object.assign(document.createElement("style"), { textContent: STYLES }), grid, footer);
    this.#alert.setAttribute("role", "alert");
    (parent ?? document.body).append(root);
    if (game.title && !parent) document.title = game.title;
    const layOut = (): void => this.#layOut(grid, game);
    new ResizeObserver(layOut).observe(grid);
    layOut();
  }

  /** Shows a message above the panes, in place of any other. */
  alert(message: string): void {
    setText(this.#alert, message);
    if (!this.#alert.isConnected) this.#root.prepend(this.#alert);
  }

  /** Takes the number of columns that makes the screens largest. Fewer columns must win clearly, since side by side reads best. */
  #layOut(grid: HTMLElement, { width, height }: GameOptions): void {
    const count = this.panes.length;
    const scaleWith = (columns: number): number =>
      Math.min(
        (grid.clientWidth / columns - PANE_SIDES) / width,
        (grid.clientHeight / Math.ceil(count / columns) - PANE_TRIM) / height,
      );
    const choices = this.panes.map((_, i) => Math.ceil(count / (i + 1)));
    const best = choices.reduce((best, columns) => (scaleWith(columns) > 1.1 * scaleWith(best) ? columns : best));
    grid.style.gridTemplateColumns = `repeat(${best}, ${Math.floor(scaleWith(best) * width)}px)`;
    for (const stage of grid.querySelectorAll("figure"))
      stage.style.height = `${Math.floor(scaleWith(best) * height)}px`;
  }
}

function describeNetwork({ latency = 0, jitter = 0, loss = 0 }: NetworkConditions): string {
  const spread = jitter > 0 ? ` ± ${Math.round(1000 * jitter)}` : "";
  const lost = loss > 0 ? `, ${Number((100 * loss).toFixed(2))}% loss` : "";
  return `Simulated network: ${Math.round(1000 * latency)}${spread} ms${lost}`;
}
