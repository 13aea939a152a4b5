import type { MatchClient } from "../../../../online/client/match-client.ts";

/** The figures change this often, in milliseconds, so that they can be read. */
const STATS_EVERY = 500;

interface PaneState {
  /** `null` until the pane has turned to the relay. */
  readonly client: MatchClient | null;
  readonly isFocused: boolean;
  readonly isCut: boolean;
  readonly gamepads: readonly number[];
  /** What the pane's button does now. */
  readonly action: string;
}

/** The elements of one player's pane: a heading with a button, the game's screen, and the connection's figures. */
export class PaneView {
  readonly element = document.createElement("section");
  /** The element that the game fills. */
  readonly screen = document.createElement("div");
  onButton = (): void => {};
  readonly #seat = document.createElement("h2");
  readonly #devices = document.createElement("span");
  readonly #button = document.createElement("button");
  readonly #notice = document.createElement("output");
  readonly #stats = document.createElement("p");
  /** The last time that the figures were shown, and the traffic until then. */
  #shown = { time: -Infinity, bytesSent: 0, bytesReceived: 0 };

  constructor() {
    const [header, stage] = [document.createElement("header"), document.createElement("figure")];
    header.append(this.#seat, this.#devices, this.#button);
    stage.append(this.screen, this.#notice);
    this.element.append(header, stage, this.#stats);
    this.#button.addEventListener("click", () => this.onButton());
  }

  /** Gives the game the page's focus, unless one of its widgets has it. */
  takeKeyboard(): void {
    if (!this.screen.contains(document.activeElement))
      this.screen.querySelector("canvas")?.focus({ preventScroll: true });
  }

  show({ client, isFocused, isCut, gamepads, action }: PaneState): void {
    const devices = [...(isFocused ? ["keyboard and sound"] : []), ...gamepads.map((pad) => `gamepad ${pad}`)];
    this.element.toggleAttribute("data-focused", isFocused);
    setText(this.#seat, `Seat ${client?.seat ?? "?"}`);
    setText(this.#devices, devices.join(", "));
    setText(this.#button, action);
    setText(this.#notice, client ? noticeOf(client, isCut) : "Loading…");
    // All panes change together, so that their ticks can be compared.
    const [now, then] = [performance.now(), this.#shown.time].map((time) => Math.floor(time / STATS_EVERY));
    if (client && now > then) this.#showStats(client);
  }

  #showStats({ stats, run }: MatchClient): void {
    const { roundTrip, inputDelay, stalls, predictionExact, bytesSent, bytesReceived } = stats;
    const [last, time] = [this.#shown, performance.now()];
    const rate = (bytes: number): number => Math.round((1000 * Math.max(bytes, 0)) / (time - last.time));
    const figures = [
      `tick ${run?.runner.ticks ?? 0}`,
      `round trip ${Math.round(1000 * roundTrip)} ms`,
      `input delay ${inputDelay > 0 ? `${Math.round(1000 * inputDelay)} ms` : "–"}`,
      `prediction ${Math.floor(100 * predictionExact)}%`,
      `stalls ${stalls}`,
      `↑${rate(bytesSent - last.bytesSent)} ↓${rate(bytesReceived - last.bytesReceived)} B/s`,
    ];
    this.#shown = { time, bytesSent, bytesReceived };
    setText(this.#stats, figures.map((figure) => figure.replaceAll(" ", "\u00a0")).join(" · "));
  }
}

function noticeOf({ status, progress, error }: MatchClient, isCut: boolean): string {
  return {
    connecting: "Connecting…",
    waiting: "Waiting for the others…",
    catchingUp: `Catching up… ${Math.floor(100 * progress)}%`,
    playing: "",
    reconnecting: isCut ? "Dropped. The seat is kept for 30 seconds." : "Reconnecting…",
    ended: error?.message ?? "The match is over.",
  }[status];
}

/** Writing the same text again would lay the page out, and have a screen reader repeat it. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
