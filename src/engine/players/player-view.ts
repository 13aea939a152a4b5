import { Matrix } from "../../geometry/matrix.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Stage } from "../scene/stage.ts";
import { CameraRig } from "../view/camera-rig.ts";
import type { SceneLayer } from "../view/scene-layer.ts";
import { View } from "../view/view.ts";
import type { CameraPose } from "../view/view-matrix.ts";
import type { Seat } from "./seat.ts";
import type { SplitScreen } from "./split-screen.ts";

/** What a player's camera takes from the scene's, each until the game sets it. */
const INHERITED = ["zoom", "rotation", "bounds", "pixelSnap", "layers", "background"] as const;
/** Keeps the ways that players' cameras shake apart from those of the scene's own. */
const FIRST_SERIAL = 1000;

/** A player's camera, with the part of the screen that is theirs. */
export class PlayerView extends View {
  /** Where the player's `hud` and menus are. */
  area: Rect;
  /** While a frame is drawn or a prediction runs, the predicted middle of the view, and how far it moved in a tick. */
  predicted: { readonly center: Vec; readonly step: Vec } | null = null;
  readonly #main: View;
  readonly #seat: Seat;
  readonly #screen: SplitScreen;
  readonly #clock: Stage["clock"];
  /** The value that each property was last given from the scene's camera. A property that the game has set is left out. */
  readonly #inherited = new Map<(typeof INHERITED)[number], unknown>();
  #inheritedPosition: Vec | null = null;

  constructor(stage: Stage, seat: Seat, screen: SplitScreen) {
    super(new CameraRig(stage, FIRST_SERIAL + seat.index));
    this.#main = stage.cameras.main;
    this.#seat = seat;
    this.#screen = screen;
    this.#clock = stage.clock;
    this.area = this.#main.camera.viewport;
    for (const name of INHERITED) this.#inherited.set(name, this.camera[name]);
    this.inherit();
  }

  /** The rig that decides where the view is: the scene's, until the game moves this one or has it follow something. */
  get leadingRig(): CameraRig {
    const { rig } = this;
    return rig.followed === null && rig.wanted === this.#inheritedPosition ? this.#main.rig : rig;
  }

  /** Copies from the scene's camera what the game has not set on this one. */
  inherit(): void {
    const { camera, rig } = this;
    const source = this.#main.camera;
    for (const [name, last] of this.#inherited) {
      if (camera[name] !== last) this.#inherited.delete(name);
      else if (source[name] !== last) {
        Reflect.set(camera, name, source[name]);
        this.#inherited.set(name, camera[name]);
      }
    }
    if (this.leadingRig === rig) return;
    rig.moveTo(source.position);
    this.#inheritedPosition = rig.wanted;
  }

  /** Whether two views would show the same if each filled a viewport of this size, now and as what they follow moves. */
  isLike(other: PlayerView, size: Vec): boolean {
    const [mine, theirs] = [this.#subject(size), other.#subject(size)];
    const isSameSubject = mine === theirs || (mine instanceof Vec && theirs instanceof Vec && mine.equals(theirs));
    return isSameSubject && this.camera.zoom === other.camera.zoom && this.camera.rotation === other.camera.rotation;
  }

  override shows(layer: SceneLayer): boolean {
    if (layer.camera === this.#main.camera) return true;
    return super.shows(layer) || (this.#screen.isShared && this.#screen.viewOf(layer.camera) !== undefined);
  }

  override matrixOf(layer: SceneLayer | null, density = 1): Matrix {
    const owner = layer?.fixed ? this.#screen.viewOf(layer.camera) : undefined;
    return owner ? Matrix.identity.moved(owner.area.min) : super.matrixOf(layer, density);
  }

  protected override pose(): CameraPose {
    const [own, main] = [this.rig.pose(), this.#main.rig.pose()];
    let { center, snap } = this.leadingRig === this.rig ? own : main;
    const { predicted } = this;
    if (predicted) {
      center = predicted.center;
      snap &&= { ...snap, movesX: predicted.step.x !== 0, movesY: predicted.step.y !== 0 };
    } else if (!this.#clock.isDrawing) center = this.#seat.seenCenter ?? center;
    return { ...own, center, snap, shake: own.shake.add(main.shake) };
  }

  /** What the camera looks at: a point, or a thing that it follows. */
  #subject(size: Vec): object {
    const { bounds, zoom } = this.camera;
    if (bounds && bounds.width * zoom <= size.x && bounds.height * zoom <= size.y) return bounds.center;
    const { leadingRig, rig } = this;
    return leadingRig === rig ? (rig.followed ?? rig.wanted ?? rig) : leadingRig;
  }
}
