import { isSimulated } from "../../engine/movement/collidable.ts";
import type { Control, PlayerState } from "../../engine/players/player-state.ts";
import type { PlayerSystem } from "../../engine/players/player-system.ts";
import type { Entity } from "../../engine/scene/entity.ts";
import { Orientation } from "../../engine/scene/orientation.ts";
import { Vec } from "../../geometry/vec.ts";
import { withoutAdvancingRandom } from "../../math/random.ts";
import type { Unconfirmed } from "../client/outbox.ts";
import type { SharedRun } from "../client/shared-run.ts";
import { GhostScene } from "./ghost-scene.ts";
import { Track } from "./track.ts";

/** Nothing is predicted further ahead than this many seconds. */
const MAX_SECONDS = 0.6;

/** The prediction of one entity. */
interface Forecast {
  readonly track: Track;
  orientation: Orientation;
  /** The real entity's `jumpCount`, and its ground with where that was, at the last prediction. */
  jumpCount: number;
  ground: { readonly entity: Entity; readonly position: Vec } | null;
}

/**
 * Works out where what this machine's player controls will be once the match has played the input that is on its way, and
 * shows it there, with the camera that follows it. It only reads the match's run.
 */
export class Predictor {
  #player: PlayerState | null = null;
  #forecasts = new Map<Entity, Forecast>();
  #camera: Track | null = null;
  /** The moment that is shown, in ticks. */
  #time = 0;
  #now = 0;
  /** What the last prediction was made from. */
  #basis = "";
  /** By tick, where each entity was predicted to be when that tick was the newest. */
  readonly #guesses = new Map<number, [Entity, Vec][]>();
  #guessCount = 0;
  #exactCount = 0;

  get shareExact(): number {
    return this.#guessCount > 0 ? this.#exactCount / this.#guessCount : 1;
  }

  /** The middle of the view as it is drawn, or `null` if no player is being watched. */
  get shownCenter(): Vec | null {
    return this.#camera?.at(this.#time).position ?? this.#player?.view.camera.position ?? null;
  }

  /** Where an entity is drawn, or `null` if it is not predicted. */
  positionOf(entity: Entity): Vec | null {
    return this.#forecasts.get(entity)?.track.at(this.#time).position ?? null;
  }

  /** Predicts up to a moment in ticks, or with `null` not at all. `now` is in seconds. */
  advance(run: SharedRun, unconfirmed: readonly Unconfirmed[], time: number | null, now: number): void {
    const { runner, seat, watched } = run;
    const player = watched?.seat === seat ? watched : undefined;
    const controls =
      time === null || !player || player.stage.isPaused || seat?.menus?.takesKeys
        ? []
        : player.controls.filter(isPredictable);
    if (player !== this.#player || controls.length === 0) this.forget();
    this.#player = player ?? null;
    const seconds = now - this.#now;
    this.#now = now;
    if (!player || time === null || controls.length === 0) return;
    this.#time = Math.min(time, runner.ticks + Math.ceil(MAX_SECONDS * runner.tickRate) - 1e-6);
    const lastTick = Math.floor(this.#time) + 1;
    const basis = `${runner.ticks} ${lastTick} ${unconfirmed.length}`;
    if (basis !== this.#basis)
      withoutAdvancingRandom(runner.random, runner.ticks, () =>
        this.#predict(player, controls, runner.ticks, lastTick, unconfirmed),
      );
    this.#basis = basis;
    for (const { track } of this.#forecasts.values()) track.fade(seconds);
    this.#camera?.fade(seconds);
  }

  /** Call this after each real tick, to count how often its prediction was right. */
  score(tick: number): void {
    const guesses = this.#guesses.get(tick);
    if (!guesses) return;
    this.#guesses.delete(tick);
    this.#guessCount++;
    if (guesses.every(([entity, position]) => entity.position.equals(position, 1e-6))) this.#exactCount++;
  }

  /** Puts what is predicted where it is to be drawn, and returns a function that puts it back. */
  show(system: PlayerSystem): () => void {
    const player = this.#player;
    if (!player || !system.states.includes(player)) return () => {};
    const undo: (() => void)[] = [];
    const place = (entity: Entity, position: Vec, orientation: Orientation): void => {
      undo.push(entity.transform.standIn(position, orientation));
      for (const child of entity.children)
        place(child, entity.matrix.project(child.offset), new Orientation(child.rotation, child.scale, orientation));
    };
    for (const [entity, { track, orientation, ground }] of this.#forecasts) {
      // The ground is drawn part of the way through its last tick, and what stands on it must be too.
      const lag = ground?.position.to(ground.entity.position) ?? Vec.zero;
      place(entity, track.at(this.#time).position.add(lag), orientation);
    }
    const camera = this.#camera?.at(this.#time);
    player.view.predicted = camera ? { center: camera.position, step: camera.step } : null;
    return () => {
      player.view.predicted = null;
      for (const step of undo.reverse()) step();
    };
  }

  forget(): void {
    this.#forecasts.clear();
    this.#camera = null;
    this.#basis = "";
  }

  #predict(
    player: PlayerState,
    controls: Control[],
    firstTick: number,
    lastTick: number,
    unconfirmed: readonly Unconfirmed[],
  ): void {
    const scene = new GhostScene(player, controls);
    const { view, stage } = player;
    const { leadingRig } = view;
    const followed = [...scene.ghosts].find(([entity]) => entity === leadingRig.followed);
    const rig = followed && leadingRig.copyFollowing(followed[1]);
    const paths = new Map([...scene.ghosts].map(([entity, ghost]) => [entity, [ghost.position]]));
    const centers = rig ? [rig.position] : [];
    try {
      for (let tick = firstTick + 1; tick <= lastTick; tick++) {
        // Input that has missed its tick will be played as soon as it can be.
        const isDue = (sent: Unconfirmed): boolean => Math.max(sent.tick, firstTick + 1) === tick;
        view.predicted = rig ? { center: rig.position, step: Vec.zero } : null;
        scene.tick(unconfirmed.filter(isDue).map(({ signal }) => signal));
        rig?.tick(stage.clock.timeScale / stage.screen.tickRate);
        if (rig) centers.push(rig.position);
        for (const [entity, ghost] of scene.ghosts) paths.get(entity)?.push(ghost.position);
      }
    } finally {
      view.predicted = null;
    }
    const before = this.#forecasts;
    this.#forecasts = new Map();
    this.#camera = rig ? (this.#camera ?? new Track()) : null;
    for (const [entity, ghost] of scene.ghosts) {
      const { track, jumpCount, ground } = before.get(entity) ?? { track: new Track() };
      const carried =
        ground && ground.entity === entity.body?.ground ? ground.position.to(ground.entity.position) : Vec.zero;
      const tracks = entity === followed?.[0] ? [track, this.#camera] : [track];
      if (jumpCount !== entity.transform.jumpCount) for (const each of tracks) each?.cut();
      track.replace(firstTick, paths.get(entity) ?? [], carried);
      tracks[1]?.replace(firstTick, centers, Vec.zero);
      const under = entity.body?.ground;
      this.#forecasts.set(entity, {
        track,
        orientation: ghost.transform.orientation,
        jumpCount: entity.transform.jumpCount,
        ground: under ? { entity: under, position: under.position } : null,
      });
    }
    this.#guesses.set(
      lastTick,
      [...scene.ghosts].map(([entity, ghost]) => [entity, ghost.position]),
    );
  }
}

/** An attached entity goes where its parent takes it, and a rigid body needs the whole of its solver. */
function isPredictable({ entity }: Control): boolean {
  return !entity.parent && !isSimulated(entity);
}
