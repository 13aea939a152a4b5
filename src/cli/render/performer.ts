import type { Sound } from "../../audio/sound.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import { checksum } from "../../engine/replay/checksum.ts";
import { REPLAY_VERSION, type Replay } from "../../engine/replay/replay-file.ts";
import { type ReplayVersion, VERSIONS } from "../../engine/replay/versions.ts";
import type { Game } from "../../engine/run/game.ts";
import type { Vec } from "../../geometry/vec.ts";
import { simulate } from "../../platform/headless/simulate.ts";
import type { Simulation } from "../../platform/headless/simulation.ts";
import { divertOutput, type Printed, SeenTexts } from "./game-output.ts";

/** Dry runs may take this share of the time that drawing the same frames would take. */
const DRY_RUN_SHARE = 0.08;
/** They may take this much more in all, for code that is not compiled yet and for garbage collection. */
const DRY_RUN_ALLOWANCE_MS = 50;
/** How much the latest tick counts in the running averages of times. */
const SMOOTHING = 0.25;

/** What decides a run, besides the game. It is plain data, so that it can be sent to a worker. */
export interface RunOptions {
  readonly seed: string | undefined;
  readonly replay: Replay | undefined;
  /** How many ticks to play, unless the game quits first. */
  readonly ticks: number;
}

/** A canvas that takes drawing calls and paints nothing. */
class DryCanvas extends Canvas {
  override clear(): void {}
  override fill(): void {}
  override stroke(): void {}
  override drawPicture(): void {}
  override drawTriangles(): void {}
}

/** One thread's run of a game, which draws the frames of some ticks and skips the others. */
export class Performer {
  readonly simulation: Simulation;
  /** The size of every frame, even if a replay resizes the window. */
  readonly frameSize: Vec;
  /** If this is set, it is given the sound of every tick, whether that tick is drawn or skipped. */
  onSound: ((sound: Sound) => void) | undefined;
  /** Whether any frame has been skipped. Until one is, the frames are right whatever the game does. */
  hasSkipped = false;
  /** Running averages of the milliseconds that a tick takes, and that drawing a frame takes. */
  tickMs = 0;
  drawMs = 0;
  readonly #lastTick: number;
  readonly #rules: ReplayVersion;
  readonly #seen = new SeenTexts();
  #canvas: Canvas | undefined;
  #dryCanvas: Canvas | undefined;
  #dryRunMsLeft = DRY_RUN_ALLOWANCE_MS;

  static async start(game: Game, options: RunOptions): Promise<Performer> {
    return new Performer(await simulate(game, { seed: options.seed, replay: options.replay, ticks: 0 }), options);
  }

  private constructor(simulation: Simulation, { replay, ticks }: RunOptions) {
    this.simulation = simulation;
    this.frameSize = simulation.runner.frameSize;
    this.#lastTick = ticks;
    this.#rules = VERSIONS[replay?.version ?? REPLAY_VERSION];
  }

  get ticks(): number {
    return this.simulation.ticks;
  }

  get isDone(): boolean {
    return this.ticks >= this.#lastTick || this.simulation.hasQuit;
  }

  /** Runs `work`, and gives `listener` whatever the game prints meanwhile. */
  printingTo<Result>(listener: (printed: Printed) => void, work: () => Result): Result {
    const restore = divertOutput((stream, chunk) => listener({ stream, chunk, isNew: !this.#seen.add(chunk) }));
    try {
      return work();
    } finally {
      restore();
    }
  }

  step(): void {
    const start = performance.now();
    if (this.onSound) this.onSound(this.simulation.listen());
    else this.simulation.step();
    this.tickMs += SMOOTHING * (performance.now() - start - this.tickMs);
  }

  /** Draws the present frame, and returns a copy of its premultiplied RGBA bytes. */
  draw(): Uint8Array<ArrayBuffer> {
    const start = performance.now();
    const { x, y } = this.frameSize;
    this.#canvas ??= new Canvas(x, y);
    this.drawOn(this.#canvas);
    const pixels = new Uint8Array(4 * x * y);
    this.#canvas.copyPremultiplied(pixels);
    this.drawMs += SMOOTHING * (performance.now() - start - this.drawMs);
    return pixels;
  }

  /** Draws under the replay's rules, since a draw listener may cast rays too. */
  drawOn(canvas: Canvas): void {
    this.#rules.play(() => this.simulation.draw(canvas));
  }

  /**
   * Plays up to `tick` in silence, without drawing. For as long as it is cheap, each skipped frame gets a dry run: the
   * game's drawing code runs, so whatever it counts or paints offscreen stays as it would be if every frame were drawn.
   */
  skipTo(tick: number): void {
    this.printingTo(
      () => {},
      () => {
        while (this.ticks < tick && !this.isDone) {
          this.hasSkipped = true;
          this.step();
          if (this.#dryRunMsLeft > 0) this.#dryRun();
        }
      },
    );
  }

  /** The checksum of the game's state. */
  state(): string {
    return checksum(this.simulation.runner);
  }

  #dryRun(): void {
    this.#dryCanvas ??= new DryCanvas(this.frameSize.x, this.frameSize.y);
    const start = performance.now();
    this.drawOn(this.#dryCanvas);
    this.#dryRunMsLeft += DRY_RUN_SHARE * this.drawMs - (performance.now() - start);
  }
}
