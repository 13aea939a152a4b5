import { type Game, gameId } from "../../../engine/run/game.ts";
import type { Platform } from "../../../engine/run/platform.ts";
import type { Inspector } from "../../../engine/run/play.ts";
import type { Runner } from "../../../engine/run/runner.ts";
import { HolmError } from "../../../error/holm-error.ts";
import type { PageDisplay } from "../page-display.ts";
import { DevTools } from "./dev-tools.ts";
import { PlatformGate } from "./platform-gate.ts";
import { RecordedRun } from "./recorded-run.ts";
import type { Recording } from "./recording.ts";
import { TimelineBar } from "./timeline-bar.ts";

/** How long a catch-up runs at a time. The page handles events and shows its progress between two such slices. */
const SLICE_MS = 30;

const NO_SERVER =
  'holm dev relays no matches. Try one with "holm dev GAME --players 2", or serve them with "holm serve GAME".';

/** What a page hands to the one that replaces it after an edit. It is JSON data. */
export interface SessionState {
  readonly recording: Recording;
  isPaused: boolean;
  showsOverlay: boolean;
}

/** Plays one run of the game in the page, until it quits or throws. */
type Launch = (inspect: (display: PageDisplay) => Inspector, adapt: (platform: Platform) => Platform) => Promise<void>;

/**
 * The runs of one page of `holm dev`, and the keys that control time. Each run follows the recording up to its position,
 * and is live from there. Going back in time ends the run and starts another, with its assets loaded anew, since a game
 * may have changed them.
 */
export class DevSession {
  readonly #game: Game;
  readonly #state: SessionState;
  readonly #launch: Launch;
  readonly #bar: TimelineBar;
  #run: RecordedRun | null = null;
  #tools: DevTools | null = null;
  #display: PageDisplay | null = null;
  /** A copy of the last run's picture, which hides the loading of the next. */
  #still: HTMLCanvasElement | null = null;
  #phase: "running" | "restarting" | "ended" | "leaving" = "ended";
  #pendingSteps = 0;
  /** Whether the last frame ended short of the recording's position. */
  #isCatchingUp = false;
  #note = "";
  /** Whether the game has turned to a server. Its recording is then never played, since that would join another match. */
  #hasDialled = false;
  /** A message to oneself runs as soon as the page is free, even in a hidden tab, where frames stop and timers are slowed. */
  readonly #slices = new MessageChannel();
  #isSliceDue = false;
  /** What the game threw between two frames. The next frame throws it, so that the game loop closes the run. */
  #thrown: { error: unknown } | null = null;

  constructor(game: Game, state: SessionState, launch: Launch) {
    this.#game = game;
    this.#state = state;
    this.#launch = launch;
    this.#bar = new TimelineBar({
      seek: (tick) => this.#seek(tick),
      pause: () => this.#pause(true),
      togglePause: () => this.#pause(!state.isPaused),
    });
    addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
    this.#slices.port1.onmessage = () => {
      this.#isSliceDue = false;
      this.#catchUp();
    };
  }

  /** Plays until the game quits or throws. */
  async play(): Promise<void> {
    this.#note = "";
    try {
      do await this.#playOneRun();
      while (this.#phase === "restarting");
      if (this.#run?.isLive === false) this.#note = `The game quit at tick ${this.#run.runner.ticks}.`;
    } catch (error) {
      throw this.#run?.isLive === false ? catchUpError(error, this.#run.runner, this.#state.recording) : error;
    } finally {
      this.#phase = "ended";
      this.#isCatchingUp = false;
      this.#still?.remove();
      this.#showBar();
    }
  }

  /** Stops the game for a reload, and returns what the next page needs. A game that was played to its end, or online, starts afresh. */
  leave(): SessionState | null {
    const isOver = this.#phase === "ended" && this.#run?.isLive && this.#run.runner.hasQuit;
    this.#phase = "leaving";
    // Ending its scenes gives up its seat.
    if (this.#hasDialled) this.#run?.abandon();
    return isOver || this.#hasDialled ? null : this.#state;
  }

  #playOneRun(): Promise<void> {
    const { recording } = this.#state;
    let gate: PlatformGate;
    this.#phase = "running";
    this.#run = this.#tools = this.#thrown = null;
    const adapt = (platform: Platform): Platform => {
      const online = { whyNoServer: NO_SERVER, dialling: () => (this.#hasDialled = true) };
      gate = new PlatformGate({ ...platform, online }, recording, gameId(this.#game));
      return gate.platform;
    };
    const inspect = (display: PageDisplay): Inspector => {
      this.#display = display;
      return {
        attach: (runner) => {
          this.#run = new RecordedRun(runner, recording, gate, () => document.hasFocus());
          this.#tools = new DevTools(display, runner);
          if (this.#state.showsOverlay) this.#tools.overlay.toggle();
          if (this.#state.isPaused) this.#pause(true);
          this.#requestSlice();
        },
        frame: (ticks, blend, advance) => this.#frame(ticks, blend, advance),
      };
    };
    return this.#launch(inspect, adapt);
  }

  #frame(ticks: number, blend: number, advance: (ticks: number, blend: number) => void): void {
    const [run, tools, steps] = [this.#run, this.#tools, this.#pendingSteps];
    if (!run || !tools || this.#phase !== "running") return;
    this.#pendingSteps = 0;
    // A short way, such as one step, is done within the frame, and so shows no progress.
    if (!this.#isSliceDue) this.#catchUp();
    if (this.#thrown) throw this.#thrown.error;
    this.#isCatchingUp = run.isBehind;
    if (run.runner.ticks > this.#state.recording.position) {
      advance(0, 1);
      this.#restart(run);
    } else if (run.isBehind) {
      // Frames on the way would only slow it down. A wait for files is shown, since it may be a failed download.
      if (run.runner.isWaiting) this.#draw(tools, 0, 1, advance);
    } else if (this.#state.isPaused) this.#draw(tools, steps, 1, advance);
    else this.#draw(tools, ticks, blend, advance);
    this.#showBar();
  }

  /** Runs one slice of a catch-up, if there is one to run, and asks for the next. */
  #catchUp(): void {
    const run = this.#run;
    if (!run?.isBehind || this.#phase !== "running" || this.#thrown) return;
    const end = performance.now() + SLICE_MS;
    try {
      run.catchUp(() => performance.now() < end);
    } catch (error) {
      this.#thrown = { error };
    }
    // Only the game loop ends a wait, so a frame takes the catch-up on from there.
    if (run.isBehind && !run.runner.isWaiting && !run.runner.hasQuit) this.#requestSlice();
  }

  #requestSlice(): void {
    if (!this.#isSliceDue) this.#slices.port2.postMessage(null);
    this.#isSliceDue = true;
  }

  #draw(tools: DevTools, ticks: number, blend: number, advance: (ticks: number, blend: number) => void): void {
    tools.overlay.startFrame(ticks);
    const start = performance.now();
    advance(ticks, blend);
    tools.overlay.endFrame(performance.now() - start);
    this.#still?.remove();
    this.#still = null;
  }

  /** Call this straight after drawing, since a WebGL canvas can be copied only until the frame is over. */
  #restart(run: RecordedRun): void {
    if (this.#display) this.#still ??= stillOf(this.#display.renderer.element);
    this.#phase = "restarting";
    this.#tools?.stopGif();
    run.abandon();
  }

  #seek(tick: number): void {
    const { recording } = this.#state;
    if (this.#hasDialled) {
      this.#tools?.overlay.showMessage("A game that has been online cannot go back in time.");
      return;
    }
    recording.position = Math.min(Math.max(tick, 0), recording.length);
    this.#pause(true);
    if (this.#phase !== "ended") return;
    // A run that threw has left its last picture and its error in the page.
    this.#display?.close();
    for (const panel of document.querySelectorAll("pre[role=alert]")) panel.remove();
    void this.play();
  }

  #pause(isPaused: boolean): void {
    this.#state.isPaused = isPaused;
    if (!isPaused) this.#bar.blur();
    this.#tools?.overlay.showMessage(isPaused ? "Paused. F3 goes on, and F4 runs one tick." : "", isPaused);
    this.#showBar();
  }

  /** Within the recording, a step follows it, and so drops nothing. */
  #step(): void {
    const { position, length } = this.#state.recording;
    if (position < length) this.#seek(position + 1);
    else {
      this.#pause(true);
      this.#pendingSteps++;
    }
  }

  #toggleOverlay(): void {
    this.#state.showsOverlay = !this.#state.showsOverlay;
    this.#tools?.overlay.toggle();
    this.#showBar();
  }

  #onKey(event: KeyboardEvent): void {
    const keys: Record<string, () => void> = {
      F2: () => this.#toggleOverlay(),
      F3: () => this.#pause(!this.#state.isPaused),
      F4: () => this.#step(),
      F8: () => this.#tools?.saveScreenshot(),
      F9: () => this.#tools?.toggleGif(),
      F10: () => this.#tools?.saveReplay(),
    };
    if (!Object.hasOwn(keys, event.code)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!event.repeat || event.code === "F4") keys[event.code]();
  }

  #showBar(): void {
    const { recording, isPaused, showsOverlay } = this.#state;
    const { position, length } = recording;
    const reached = this.#isCatchingUp ? (this.#run?.runner.ticks ?? 0) : null;
    const view = { position, length, tickRate: this.#game.tickRate ?? 60, isPaused, reached, note: this.#note };
    this.#bar.show(showsOverlay || reached !== null || this.#note ? view : null);
  }
}

/** The error keeps the stack of its cause, which the page maps to the game's source. */
function catchUpError(cause: unknown, { ticks }: Runner, { position }: Recording): HolmError {
  const message =
    `The game threw at tick ${ticks} of ${position} while it caught up. The recording is kept, so the next edit ` +
    `tries again. Shift+F1 starts afresh.\n\n${String(cause)}`;
  return Object.assign(new HolmError("catch-up-failed", message), { cause, stack: Object(cause).stack ?? "" });
}

function stillOf(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const still = Object.assign(document.createElement("canvas"), { width: canvas.width, height: canvas.height });
  still.getContext("2d")?.drawImage(canvas, 0, 0);
  const { x, y } = canvas.getBoundingClientRect();
  still.style.cssText = `${canvas.style.cssText};position:fixed;left:${x}px;top:${y}px;z-index:1;pointer-events:none`;
  document.body.append(still);
  return still;
}
