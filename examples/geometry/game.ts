// Booleans, offsets, separation and curves, live.
// - Drag: move any shape or dot
// - Click a panel's title: change what it shows

import {
  Bezier,
  circle,
  crossings,
  defineGame,
  drawText,
  type Entity,
  Label,
  line,
  Matrix,
  Path,
  Polygon,
  Region,
  rect,
  type Scene,
  Sketch,
  separation,
  type Target,
  Vec,
  vec,
} from "holm";

const [WIDE, HIGH] = [400, 260];
const [BLUE, PINK, GOLD, FAINT] = ["#56b8ff", "#ff5d7d", "#ffe066", "#ffffff50"];
const STAR = new Polygon(
  Array.from({ length: 10 }, (_, i) => Vec.fromAngle((i * Math.PI) / 5 - Math.PI / 2, i % 2 ? 36 : 84)),
);

export default defineGame({
  title: "Geometry",
  width: 2 * WIDE,
  height: 2 * HIGH,
  resolution: "screen",
  background: "#12142a",
  scenes: {
    play: {
      start(scene) {
        booleans(panel(scene, 0, ["subtract", "union", "intersect", "xor"]));
        offsets(panel(scene, 1, ["round offsets", "mitred offsets"]));
        separations(panel(scene, 2, ["separation and crossings"]));
        curves(panel(scene, 3, ["a Bezier, evenly by distance"]));
      },
    },
  },
});

interface Panel<Mode> {
  mode(): Mode;
  /** Something to drag, which stays in the panel. With no area it is a dot. */
  handle(x: number, y: number, area?: Entity["hitArea"]): Entity;
  draw(listener: (target: Target) => void): void;
}

function panel<const Mode extends string>(scene: Scene, index: number, modes: Mode[]): Panel<Mode> {
  const box = rect((index % 2) * WIDE, Math.floor(index / 2) * HIGH, WIDE, HIGH).inset(5);
  const title = new Label(modes.length > 1 ? `${modes[0]} →` : modes[0], {
    anchor: "top-left",
    size: 20,
    color: "#9aa3d0",
  });
  let chosen = 0;
  scene.add({
    z: -2,
    graphic: new Sketch(new Path().roundedRect(box.x, box.y, box.width, box.height, 10), "#1d2040"),
  });
  scene.add({ position: box.min.add(vec(12, 4)), graphic: title }).on("click", () => {
    chosen = (chosen + 1) % modes.length;
    if (modes.length > 1) title.text = `${modes[chosen]} →`;
  });
  return {
    mode: () => modes[chosen],
    handle(x, y, area) {
      const graphic = area ? null : new Sketch(circle(0, 0, 6), "white");
      const entity = scene.add({ position: box.min.add(vec(x, y)), hitArea: area ?? circle(0, 0, 14), graphic });
      entity.on("pointerDown", (event) => event.stopPropagation());
      entity.on("drag", ({ delta }) => {
        if (box.contains(entity.position.add(delta))) entity.position = entity.position.add(delta);
      });
      return entity;
    },
    draw(listener) {
      const draw = (target: Target): void => {
        target.clip(box);
        listener(target);
      };
      scene.add({ z: -1, graphic: { draw } });
    },
  };
}

function booleans({ handle, mode, draw }: Panel<"subtract" | "union" | "intersect" | "xor">): void {
  const disc = circle(0, 0, 56);
  const [star, bite] = [handle(170, 145, STAR), handle(235, 150, disc)];
  draw((target) => {
    const [a, b] = [STAR.moved(star.position), disc.moved(bite.position)];
    const result = Region.from(a)[mode()](b);
    for (const shape of [a, b]) target.stroke(shape, FAINT, { dash: [4] });
    target.fill(result, BLUE);
    drawText(target, `area ${Math.round(result.area)}`, 16, HIGH - 24);
  });
}

function offsets({ handle, mode, draw }: Panel<"round offsets" | "mitred offsets">): void {
  const corners = [handle(90, 90), handle(200, 130), handle(300, 75), handle(310, 195), handle(110, 200)];
  draw((target) => {
    const region = Region.fromRings([corners.map(({ position }) => position)]);
    const join = mode() === "round offsets" ? "round" : "miter";
    target.fill(region, "#56b8ff30");
    for (const distance of [-24, -12, 0, 12, 24]) {
      target.stroke(region.inflated(distance, { join }), distance === 0 ? "white" : distance < 0 ? PINK : BLUE, {
        width: 1.5,
      });
    }
  });
}

function separations({ handle, draw }: Panel<string>): void {
  const [hexagon, disc] = [Polygon.regular(6, 62).transformed(Matrix.identity.rotated(0.2)), circle(0, 0, 36)];
  const [wall, ball, from, to] = [handle(170, 140, hexagon), handle(225, 110, disc), handle(50, 120), handle(330, 215)];
  draw((target) => {
    const [solid, mover, cut] = [
      hexagon.moved(wall.position),
      disc.moved(ball.position),
      line(from.position, to.position),
    ];
    const move = separation(mover, solid) ?? Vec.zero;
    target.fill(solid, BLUE);
    target.stroke(mover, "white", { dash: [4] });
    target.fill(mover.moved(move), PINK, { opacity: 0.85 });
    target.stroke(line(mover.center, mover.center.add(move)), "white", { width: 2, cap: "round" });
    target.stroke(cut, FAINT);
    for (const point of [...crossings(cut, solid), ...crossings(cut, mover.moved(move))])
      target.fill(circle(point, 4), GOLD);
  });
}

function curves({ handle, draw }: Panel<string>): void {
  const controls = [handle(40, 210), handle(90, 50), handle(200, 240), handle(370, 200), handle(330, 60)];
  draw((target) => {
    const curve = new Bezier(controls.map(({ position }) => position));
    target.stroke(new Path().polyline(curve.points), FAINT, { dash: [4] });
    target.stroke(curve.bounds, "#56b8ff60");
    target.stroke(curve, PINK, { width: 3 });
    for (let distance = 0; distance < curve.length; distance += 20) {
      const [point, side] = [curve.pointAt(distance), curve.tangentAt(distance).normal.scaled(7)];
      target.stroke(line(point.subtract(side), point.add(side)), GOLD, { width: 1.5 });
    }
  });
}
