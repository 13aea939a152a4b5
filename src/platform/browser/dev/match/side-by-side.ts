// The entry point of this folder: the page of `holm dev --players N`.

import { checksum } from "../../../../engine/replay/checksum.ts";
import { formatReplay } from "../../../../engine/replay/replay-file.ts";
import type { Game, RendererChoice } from "../../../../engine/run/game.ts";
import type { Platform } from "../../../../engine/run/platform.ts";
import { checkPlayerCount } from "../../../../engine/run/player-options.ts";
import { DesyncFinder } from "../../../../online/desync-finder.ts";
import { describeGame } from "../../../../online/protocol/messages.ts";
import { type NetworkConditions, SimulatedNetwork } from "../../../../online/simulated-network.ts";
import { download } from "../../download.ts";
import { announce, gameElement } from "../../site-page.ts";
import { fileNameOf } from "../file-name.ts";
import { MatchView } from "./match-view.ts";
import { Pane } from "./pane.ts";

/** The match to show. */
export interface SideBySideOptions extends NetworkConditions {
  readonly players: number;
  readonly seed: number | string;
  readonly renderer: RendererChoice;
  readonly read: Platform["read"];
}

/** One match over a simulated network, in real time, with a pane of the page for each player's machine. */
export class SideBySide {
  readonly #game: Game;
  readonly #network: SimulatedNetwork;
  readonly #finder = new DesyncFinder();
  readonly #view: MatchView;
  readonly #panes: Pane[] = [];
  /** The pane that has the keyboard and is heard. */
  #focused: Pane;
  #isDelivering = false;
  #hasFailed = false;

  /** @throws HolmError if the game is not for that many players, or a condition is out of range. */
  constructor(game: Game, { players, seed, renderer, read, ...conditions }: SideBySideOptions) {
    checkPlayerCount(game, players);
    const relay = { game: describeGame(game), seed: String(seed), startsWith: players };
    this.#game = game;
    this.#network = new SimulatedNetwork(relay, performance.now() / 1000);
    const lines = Array.from({ length: players }, () => this.#network.addLine(conditions));
    this.#view = new MatchView(gameElement(), game, players, conditions);
    // This comes before the panes' own frames, so each of those has the messages that are due.
    requestAnimationFrame(this.#frame);
    for (const [index, line] of lines.entries()) {
      const pane: Pane = new Pane(game, this.#view.panes[index], {
        line,
        renderer,
        read,
        // A message is timed by when it arrived, which is between two frames.
        clock: () => (this.#isDelivering ? this.#network.now : performance.now() / 1000),
        // Joining in turn puts the seats in the order of the panes.
        mayJoin: () => this.#panes.slice(0, index).every(({ hasAnswer }) => hasAnswer),
        // As on one machine, the first seat is left to the keyboard.
        takesGamepad: (pad) => (pad + 1) % players === index,
        isHeard: () => pane === this.#focused,
        isOver: () => this.#network.relay.hasEnded,
        ticked: (runner) => this.#finder.report(pane, runner.ticks, checksum(runner)),
        failed: (error) => this.#fail(error),
      });
      this.#panes.push(pane);
      pane.view.element.addEventListener("focusin", () => (this.#focused = pane));
      pane.view.element.addEventListener("click", () => pane.view.takeKeyboard());
    }
    this.#focused = this.#panes[0];
    announce(this.#focused.running);
    addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
    // A global for use in the browser's console, as in holm.players[1].scene.find("hero 0").
    Object.defineProperty(globalThis, "holm", {
      configurable: true,
      get: () => ({ ...this.#focused.facts, players: this.#panes.map(({ facts }) => facts) }),
    });
  }

  readonly #frame = (milliseconds: number): void => {
    requestAnimationFrame(this.#frame);
    this.#isDelivering = true;
    this.#network.runUntil(milliseconds / 1000);
    this.#isDelivering = false;
    if (document.activeElement === document.body) this.#focused.view.takeKeyboard();
    for (const pane of this.#panes) pane.update(pane === this.#focused);
    // Who is to blame can change while the slower machines reach that tick.
    if (this.#finder.tick !== null && !this.#hasFailed) this.#view.alert(this.#finder.error().message);
  };

  /** Shows the first error only, since a game that throws on one machine goes on to throw on all. */
  #fail(error: Error): void {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    console.error(error);
    // The page of `holm dev` can add the places in the game's source.
    const { holmShow = () => this.#view.alert(error.message) } = Object(globalThis);
    holmShow(error);
  }

  #onKey(event: KeyboardEvent): void {
    const next = (this.#panes.indexOf(this.#focused) + (event.shiftKey ? -1 : 1)) % this.#panes.length;
    const keys: Record<string, () => void> = {
      F6: () => this.#panes.at(next)?.view.takeKeyboard(),
      F7: () => this.#focused.dropOrRejoin(),
      F10: () => this.#saveReplay(),
    };
    if (!Object.hasOwn(keys, event.code)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!event.repeat) keys[event.code]();
  }

  /** The machine that is furthest on has the most of the match. */
  #saveReplay(): void {
    const [run] = this.#panes.flatMap(({ run }) => run ?? []).sort((a, b) => b.runner.ticks - a.runner.ticks);
    if (run) download(fileNameOf(this.#game, run.runner.ticks, ".replay.json"), formatReplay(run.recorder.replay()));
  }
}
