import { Color } from "../../color/color.ts";
import type { Target } from "../../draw/target.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Stage } from "../scene/stage.ts";
import type { Camera } from "../view/camera.ts";
import type { View } from "../view/view.ts";
import { ViewList } from "../view/view-list.ts";
import type { Viewed } from "../view/viewed.ts";
import type { PlayerView } from "./player-view.ts";

/** Shares a scene's screen among its players, and splits it if their cameras differ. Online, each has all of it. */
export class SplitScreen {
  /** In order of seat. */
  views: readonly PlayerView[] = [];
  readonly #stage: Stage;
  readonly #isOnline: boolean;
  #isSplit = false;
  /** The cells of the screen, of which the last few may have no player, and the area that they divide. */
  #cells: Rect[] = [];
  #whole: Rect | null = null;

  constructor(stage: Stage, isOnline: boolean) {
    this.#stage = stage;
    this.#isOnline = isOnline;
    if (!isOnline)
      stage.layers.add({ z: stage.layers.hud.z - 1, fixed: true }).on("draw", (target) => this.#drawBorders(target));
  }

  /** Whether all players look through one view, which then shows every player's `hud`. */
  get isShared(): boolean {
    return !this.#isOnline && !this.#isSplit;
  }

  /** The players' views that a machine draws if they all share it. Any player's shake shakes a screen that is not split. */
  get localViews(): readonly PlayerView[] {
    if (this.#isSplit) return this.views;
    return this.views.toSorted((a, b) => b.rig.shake.offset.length - a.rig.shake.offset.length).slice(0, 1);
  }

  viewOf(camera: Camera | null): PlayerView | undefined {
    return camera ? this.views.find((view) => view.camera === camera) : undefined;
  }

  /** The scene as seen through some players' views, in place of its first camera. Its other cameras are drawn over those. */
  seenThrough(choose: () => readonly View[]): Viewed {
    return { cameras: new ChosenViews(this.#stage.cameras, choose), layers: this.#stage.layers };
  }

  /** Gives each player their area, and each camera its viewport. */
  arrange(): void {
    const { views } = this;
    const { rig } = this.#stage.cameras.main;
    const whole = rig.viewport;
    for (const view of views) view.inherit();
    const count = this.#isOnline ? 1 : views.length;
    if (!this.#whole?.equals(whole) || this.#cells.length !== cellCount(count)) this.#cells = cellsOf(whole, count);
    this.#whole = whole;
    this.#isSplit = !this.#isOnline && views.some((view) => !view.isLike(views[0], whole.size));
    for (const [i, view] of views.entries()) {
      view.area = this.#cells[this.#isOnline ? 0 : i];
      view.rig.ownViewport = this.#isSplit ? view.area : rig.ownViewport;
    }
  }

  #drawBorders(target: Target): void {
    if (!this.#isSplit || !this.#whole) return;
    const { left, top } = this.#whole;
    for (const [i, cell] of this.#cells.entries()) {
      if (i >= this.views.length) target.fill(cell, Color.black);
      if (cell.left > left) target.fill(new Rect(cell.left - 1, cell.top, 2, cell.height), Color.black);
      if (cell.top > top) target.fill(new Rect(cell.left, cell.top - 1, cell.width, 2), Color.black);
    }
  }
}

class ChosenViews extends ViewList {
  readonly #scene: ViewList;
  readonly #choose: () => readonly View[];

  constructor(scene: ViewList, choose: () => readonly View[]) {
    super();
    this.#scene = scene;
    this.#choose = choose;
  }

  get main(): View {
    return this.views[0];
  }

  get views(): readonly View[] {
    const chosen = this.#choose();
    return chosen.length > 0 ? [...chosen, ...this.#scene.views.slice(1)] : this.#scene.views;
  }
}

/** How many cells there are along the screen's longer side, and along its shorter one. */
function gridFor(count: number): [number, number] {
  const long = Math.max(Math.ceil(Math.sqrt(count)), 1);
  return [long, Math.max(Math.ceil(count / long), 1)];
}

function cellCount(count: number): number {
  const [long, short] = gridFor(count);
  return long * short;
}

/** Cuts an area into a grid on whole pixels, row by row. */
function cellsOf(area: Rect, count: number): Rect[] {
  const [columns, rows] = area.width >= area.height ? gridFor(count) : gridFor(count).reverse();
  const corner = (column: number, row: number): Vec =>
    area.min.add(new Vec(Math.round((area.width * column) / columns), Math.round((area.height * row) / rows)));
  return Array.from({ length: columns * rows }, (_, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    return Rect.fromCorners(corner(column, row), corner(column + 1, row + 1));
  });
}
