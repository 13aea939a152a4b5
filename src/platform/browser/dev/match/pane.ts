import type { Game, RendererChoice } from "../../../../engine/run/game.ts";
import type { Platform } from "../../../../engine/run/platform.ts";
import type { Inspector } from "../../../../engine/run/play.ts";
import { profileOf } from "../../../../engine/run/player-options.ts";
import { RunLink, type RunningGame } from "../../../../engine/run/run-link.ts";
import type { Runner } from "../../../../engine/run/runner.ts";
import type { Scene } from "../../../../engine/scene/scene.ts";
import { HolmError } from "../../../../error/holm-error.ts";
import type { Signal } from "../../../../input/signal.ts";
import type { MatchClient } from "../../../../online/client/match-client.ts";
import type { SharedRun } from "../../../../online/client/shared-run.ts";
import { hostGame } from "../../../../online/host-game.ts";
import { hostOf } from "../../../../online/match.ts";
import { MatchGuest } from "../../../../online/match-guest.ts";
import type { SimulatedLine } from "../../../../online/simulated-network.ts";
import { runOnHost } from "../../host.ts";
import type { PaneView } from "./pane-view.ts";

const SCENE = "holm:pane";

/** What a pane needs of the page that it shares with the others. */
interface PaneHost {
  readonly line: SimulatedLine;
  readonly renderer: RendererChoice;
  readonly read: Platform["read"];
  clock(): number;
  mayJoin(): boolean;
  takesGamepad(pad: number): boolean;
  isHeard(): boolean;
  /** Whether the match has ended for everybody. */
  isOver(): boolean;
  /** Called once the match's run has started on this machine, and after each of its ticks. */
  ticked(runner: Runner): void;
  failed(error: Error): void;
}

/** One player's machine: a run of its own in a part of the page, which joins the match with no lobby. */
export class Pane {
  readonly view: PaneView;
  readonly running: RunningGame;
  readonly #host: PaneHost;
  readonly #gamepads = new Set<number>();
  #guest: MatchGuest | null = null;
  #isCut = false;

  constructor(game: Game, view: PaneView, host: PaneHost) {
    this.view = view;
    this.#host = host;
    view.onButton = () => this.dropOrRejoin();
    const link = new RunLink();
    const own = hostGame(game, { [SCENE]: (scene) => void scene.on("tick", () => this.#join(scene)) });
    const inspector: Inspector = {
      attach: (runner) => {
        runner.filterInput = (live) => live.filter((signal) => this.#takes(signal));
      },
      frame: (ticks, blend, run) => run(ticks, blend),
    };
    const options = { parent: view.screen, renderer: host.renderer };
    this.running = link.handle(
      runOnHost(
        own,
        options,
        link,
        () => inspector,
        (platform) => this.#adapt(platform),
      ),
    );
    this.running.catch((error) => this.#fail(error));
  }

  get seat(): number | null {
    return this.#client?.seat ?? null;
  }

  get run(): SharedRun | null {
    return this.#client?.run ?? null;
  }

  /** Whether the relay has given this machine a seat, or never will. */
  get hasAnswer(): boolean {
    return this.seat !== null || this.#isCut || this.#client?.status === "ended";
  }

  /** What the browser's console is shown of it. */
  get facts(): object {
    const { status = "connecting", stats } = this.#client ?? {};
    const { scene, ticks = 0 } = this.run?.runner ?? {};
    return { seat: this.seat, status, stats, scene, ticks };
  }

  /** Cuts the connection or mends it. A player whose seat is no longer kept joins as a new one. */
  dropOrRejoin(): void {
    const hasEnded = this.#client?.status === "ended";
    if (this.#host.isOver()) location.reload();
    this.#isCut = !this.#isCut && !hasEnded;
    if (this.#isCut) this.#host.line.cut();
    else this.#host.line.mend();
    if (!hasEnded) return;
    this.#guest?.detach();
    this.#guest = null;
  }

  /** Call this in each frame. */
  update(isFocused: boolean): void {
    const client = this.#client;
    const hasEnded = client?.status === "ended";
    const action = this.#host.isOver() ? "New match" : hasEnded ? "Join again" : this.#isCut ? "Rejoin" : "Drop";
    this.view.show({ client, isFocused, isCut: this.#isCut, gamepads: [...this.#gamepads], action });
    if (client?.error?.cause !== undefined) this.#fail(client.error.cause);
  }

  get #client(): MatchClient | null {
    return this.#guest?.client ?? null;
  }

  #join(scene: Scene): void {
    const { line, clock, mayJoin, ticked } = this.#host;
    if (this.#guest || !mayJoin()) return;
    const runner = hostOf(scene);
    const prepare = (run: SharedRun): void => {
      const report = (): void => ticked(run.runner);
      run.runner.observe({ started: report, tickEnded: report });
    };
    const profile = profileOf(runner.game, runner.saves);
    this.#guest = new MatchGuest(runner, { dial: line.dial, clock, room: "quick", name: "", profile, prepare });
  }

  /** Every pane polls every gamepad, and keeps the signals of its own. */
  #takes([kind, pad]: Signal): boolean {
    if (!kind.startsWith("gamepad")) return true;
    if (!this.#host.takesGamepad(Number(pad))) return false;
    if (kind === "gamepadDisconnect") this.#gamepads.delete(Number(pad));
    else this.#gamepads.add(Number(pad));
    return true;
  }

  /** Each machine starts from the page's saved data, and none of them changes it. */
  #adapt(platform: Platform): Platform {
    const { speaker, storage } = platform;
    return {
      ...platform,
      read: this.#host.read,
      storage: { read: storage.read, write() {}, setAside: () => "nothing" },
      speaker: {
        update: (tracks) => speaker.update(this.#host.isHeard() ? tracks : []),
        setPaused: (isPaused) => speaker.setPaused?.(isPaused),
      },
    };
  }

  /** The error keeps the stack of its cause, which the page maps to the game's source. */
  #fail(cause: unknown): void {
    const place = this.run
      ? `The game of seat ${this.seat} threw at tick ${this.run.runner.ticks}`
      : "The game did not start";
    const error = new HolmError("game-error", `${place}.\n\n${String(cause)}`, { cause });
    this.#host.failed(Object.assign(error, { stack: Object(cause).stack ?? "" }));
  }
}
