import type { Runner } from "../../../engine/run/runner.ts";
import type { Entity } from "../../../engine/scene/entity.ts";
import type { Scene } from "../../../engine/scene/scene.ts";
import { pick } from "../../../engine/view/picking.ts";
import type { Figure } from "../../../geometry/figure.ts";
import { Line } from "../../../geometry/line.ts";
import { Matrix } from "../../../geometry/matrix.ts";
import { Path } from "../../../geometry/path/path.ts";
import type { PageDisplay } from "../page-display.ts";

const GRAPH_FRAMES = 120;
const GRAPH_HEIGHT = 40;
/** The frame time at the top of the graph, which is two frames at 60 Hz. */
const GRAPH_TOP_MS = 33.3;
const MAX_RAYS = 2000;

/**
 * Shows colliders, rays and frame times. The overlay has its own canvas, so it never appears in screenshots or GIFs.
 */
export class DebugOverlay {
  readonly #display: PageDisplay;
  readonly #runner: Runner;
  readonly #canvas = document.createElement("canvas");
  readonly #message = document.createElement("div");
  readonly #frameTimes: number[] = [];
  #rays: Line[] = [];
  #messageTimer = 0;

  constructor(display: PageDisplay, runner: Runner) {
    this.#display = display;
    this.#runner = runner;
    this.#canvas.style.cssText = "position:absolute;inset:0;width:100%;height:100%;pointer-events:none";
    this.#canvas.setAttribute("aria-label", "Debug overlay");
    this.#message.setAttribute("role", "status");
    this.#message.style.cssText =
      "position:absolute;left:50%;bottom:64px;translate:-50%;padding:6px 12px;border-radius:6px;pointer-events:none;" +
      "font:13px system-ui,sans-serif;color:#fff;background:#000c";
  }

  toggle(): void {
    if (this.#canvas.isConnected) this.#canvas.remove();
    else this.#display.box.append(this.#canvas);
  }

  /** Shows a line of text briefly or, if `persistent`, until the next message replaces it. */
  showMessage(text: string, persistent = false): void {
    clearTimeout(this.#messageTimer);
    this.#message.textContent = text;
    this.#display.box.append(this.#message);
    if (!persistent) this.#messageTimer = window.setTimeout(() => this.#message.remove(), text ? 2500 : 0);
  }

  startFrame(ticks: number): void {
    if (ticks > 0) this.#rays = [];
    this.#runner.scene.world.onRay = this.#canvas.isConnected
      ? (from, to) => void (this.#rays.length < MAX_RAYS && this.#rays.push(new Line(from, to)))
      : null;
  }

  /** Redraws the overlay. `frameTime` is how many milliseconds this frame's ticks and drawing took. */
  endFrame(frameTime: number): void {
    if (this.#frameTimes.push(frameTime) > GRAPH_FRAMES) this.#frameTimes.shift();
    const context = this.#canvas.isConnected && this.#canvas.getContext("2d");
    if (!context) return;
    const { scene, ticks } = this.#runner;
    const box = this.#display.box.getBoundingClientRect();
    this.#canvas.width = box.width * devicePixelRatio;
    this.#canvas.height = box.height * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    const [hovered] = pick(scene.stage, scene.pointer.screen, scene.stage.entities);
    this.#drawWorld(context, scene, box, hovered);

    const mean = this.#frameTimes.reduce((sum, each) => sum + each) / this.#frameTimes.length;
    const round = (value: number): string => `${Math.round(value * 100) / 100}`;
    const { x, y } = scene.pointer.world;
    const lines = [
      `${mean.toFixed(2)} ms a frame, worst ${Math.max(...this.#frameTimes).toFixed(1)}`,
      `"${scene.name}", tick ${ticks}`,
      `${scene.stage.entities.size} entities, ${scene.world.size} colliders, ${scene.stage.tasks.count} tasks`,
      `pointer ${round(x)}, ${round(y)}`,
      ...(hovered ? [`${hovered} at ${round(hovered.position.x)}, ${round(hovered.position.y)}, z ${hovered.z}`] : []),
    ];
    context.font = "12px ui-monospace, monospace";
    const width = Math.max(2 * GRAPH_FRAMES, ...lines.map((line) => context.measureText(line).width));
    context.fillStyle = "#000c";
    context.fillRect(8, 8, width + 16, GRAPH_HEIGHT + 16 * lines.length + 20);
    for (const [i, each] of this.#frameTimes.entries()) {
      const height = Math.max(Math.min(each / GRAPH_TOP_MS, 1) * GRAPH_HEIGHT, 1);
      context.fillStyle = each > GRAPH_TOP_MS / 2 ? "#ff6b6b" : "#6bff9e";
      context.fillRect(16 + 2 * i, 16 + GRAPH_HEIGHT - height, 2, height);
    }
    context.fillStyle = "#fff";
    context.fillRect(16, 16 + GRAPH_HEIGHT / 2, 2 * GRAPH_FRAMES, 0.5);
    for (const [i, line] of lines.entries()) context.fillText(line, 16, GRAPH_HEIGHT + 32 + 16 * i);
  }

  #drawWorld(context: CanvasRenderingContext2D, scene: Scene, box: DOMRect, hovered: Entity | undefined): void {
    const canvasBounds = this.#display.renderer.element.getBoundingClientRect();
    const toBox = new DOMMatrix()
      .translate(canvasBounds.left - box.left, canvasBounds.top - box.top)
      .scale(canvasBounds.width / scene.width, canvasBounds.height / scene.height);
    const pathOf = (figure: Figure, matrix: Matrix): Path2D => {
      const path = new Path2D();
      path.addPath(new Path2D(`${new Path().add(figure).transformed(matrix)}`), toBox);
      return path;
    };
    const outline = (figure: Figure, color: string, matrix: Matrix): void => {
      context.strokeStyle = color;
      context.stroke(pathOf(figure, matrix));
    };
    const { cameras } = scene.stage;
    for (const view of cameras.views.filter(({ camera }) => camera.visible)) {
      const matrix = view.matrixOf(null);
      context.save();
      context.clip(pathOf(view.camera.viewport, Matrix.identity));
      // A minimap hides the colliders of the camera under it.
      context.clearRect(0, 0, box.width, box.height);
      for (const { shape, data } of scene.world.hits(view.camera.view))
        outline(shape, data?.body ? "#6bff9e" : data?.solid ? "#5cc8ff" : "#ffd84d", matrix);
      for (const system of scene.stage.systems.all)
        for (const { figure, color } of system.debugLines?.(view.camera.view) ?? []) outline(figure, color, matrix);
      for (const ray of this.#rays) outline(ray, "#ff6bd6aa", matrix);
      context.restore();
    }
    const area = hovered?.collider ?? hovered?.graphic?.bounds;
    context.lineWidth = 2;
    const pointed = cameras.viewAt(scene.pointer.screen);
    if (hovered && area) outline(area, "#fff", hovered.matrix.chained(pointed.matrixOf(hovered.layer)));
  }
}
