import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Scene, type SceneHost, type SceneRequest } from "../scene/scene.ts";
import type { Game, SceneChange, SceneDefinition } from "./game.ts";
import { needsOf, sceneDefinition } from "./needs.ts";
import type { SceneLoader } from "./scene-loader.ts";
import type { Transition } from "./transitions.ts";

interface PendingSceneChange {
  scene: Scene;
  request: SceneRequest;
  change: SceneChange;
}

/** A change of scene in progress. It yields whenever the assets of the next scene have not loaded yet. */
export type SceneChanging<Result = void> = Generator<void, Result, void>;

/** Which request wins within a tick. A pause menu that opens as the game ends must not cancel the ending. */
const PRIORITIES: Record<SceneRequest, number> = { push: 0, end: 1, replace: 1, quit: 2 };

/** What the stack needs from its run. */
interface StackHost extends SceneHost {
  readonly game: Game;
  readonly loader: SceneLoader | null;
  /** Called just before the scenes change, while the old ones can still be drawn. */
  startTransition(transition: Transition): void;
  sceneEnded(scene: Scene): void;
  quit(): void;
}

/** The scenes that are running, and the rules for changing them. */
export class SceneStack {
  /** From the bottom up. The last is the one being played. */
  readonly scenes: Scene[] = [];
  readonly #host: StackHost;
  #pending: PendingSceneChange | null = null;

  constructor(host: StackHost) {
    this.#host = host;
  }

  get top(): Scene {
    return this.scenes[this.scenes.length - 1];
  }

  get hasPending(): boolean {
    return this.#pending !== null;
  }

  /** Starts the first scene, and any that it pushes. */
  *start(name: string, data: unknown): SceneChanging {
    this.#open(name, data, yield* this.#load(name, data));
    yield* this.applyPending();
  }

  /** Notes a change for the end of the tick. The highest priority wins, and among equals the first request. */
  request(scene: Scene, request: SceneRequest, change: SceneChange): void {
    scene.stage.clock.stopPrediction();
    this.#checked(change);
    if (!this.scenes.includes(scene)) return;
    if (!this.#pending || PRIORITIES[request] > PRIORITIES[this.#pending.request])
      this.#pending = { scene, request, change };
  }

  /**
   * Makes the pending change. If the scene that then starts or resumes pushes another, that is done at once too, so the
   * covered scene never runs a tick. Any other change that it asks for waits a tick, so scenes cannot loop within one.
   */
  *applyPending(): SceneChanging {
    const pushed = new Set<string | undefined>();
    for (
      let pending: PendingSceneChange | null = this.#pending;
      pending;
      pending = this.#pending?.request === "push" ? this.#pending : null
    ) {
      if (pending.request === "quit") this.#host.quit();
      else if (pushed.has(pending.change.next)) break;
      else yield* this.#change(pending);
      if (pending.request === "push") pushed.add(pending.change.next);
    }
  }

  /** Ends the scenes from an index up, topmost first. They stay in the list. */
  endFrom(index: number): void {
    for (const scene of this.scenes.slice(index).reverse()) {
      scene.stage.end();
      this.#host.sceneEnded(scene);
    }
  }

  *#change({ scene: requester, request, change }: PendingSceneChange): SceneChanging {
    const { scenes } = this;
    const scene = request === "end" ? requester : this.top;
    this.#pending = null;
    const defaults = (request === "end" && this.#definition(scene.name).end?.(scene)) || {};
    const { next, data, transition } = { ...this.#checked(defaults), ...this.#latest()?.change, ...change };
    const resumes = request === "end" && next === undefined && scene !== scenes[0];
    const name = next ?? scene.name;
    // A scene that restarts gets the same data again, unless it is given other data.
    const given = next === undefined && data === undefined ? scene.data : data;
    const needs = resumes ? [] : yield* this.#load(name, given);
    if (transition) this.#host.startTransition(transition);
    const kept = request === "push" ? scenes.length : resumes ? scenes.indexOf(scene) : 0;
    if (request === "push") scene.stage.notify("suspend");
    this.endFrom(kept);
    scenes.length = kept;
    if (this.#latest()?.request !== "quit") this.#pending = null;
    if (resumes) {
      this.top.stage.notify("resume");
      this.top.fire("resume", data);
    } else this.#open(name, given, needs);
  }

  /** Waits until what a scene needs is loaded, and returns the names of that. The old scenes are still as they were. */
  *#load(name: string, data: unknown): SceneChanging<readonly string[]> {
    const needs = needsOf(this.#host.game, name, data);
    while (this.#host.loader?.mustWaitFor(name, needs)) yield;
    return needs;
  }

  #open(name: string, data: unknown, needs: readonly string[]): void {
    const scene = new Scene(this.#host, name, data);
    this.scenes.push(scene);
    this.#host.loader?.opened(scene, needs);
    this.#definition(name).start?.(scene);
  }

  /** Reads `#pending` past TypeScript's narrowing: the game's own code, such as a definition's `end`, may have set it. */
  #latest(): PendingSceneChange | null {
    return this.#pending;
  }

  #checked(change: SceneChange): SceneChange {
    checkOptionNames("scene change option", change, ["next", "data", "transition"]);
    if (change.next !== undefined) this.#definition(change.next);
    const { transition } = change;
    if (transition && !(transition.duration >= 0 && transition.draw))
      throw new HolmError("bad-transition", "A transition needs its seconds, as in fade(0.5).");
    return change;
  }

  #definition(name: string): SceneDefinition {
    return sceneDefinition(this.#host.game, name);
  }
}
