// The card that you pick comes to the top, and one that is dropped on another sticks to it.
// - Drag: move a card
// - Right click: turn it

import { circle, defineGame, Group, Label, Matrix, Path, rect, Sketch, tween, vec } from "holm";

const CARD = rect(-40, -56, 80, 112);
const OUTLINE = new Path().roundedRect(CARD.x, CARD.y, CARD.width, CARD.height, 8);

function face(rank: string, suit: string): Group {
  const color = suit === "♥" ? "#d8385e" : "#2a2e52";
  const at = (x: number, y: number): { matrix: Matrix } => ({ matrix: Matrix.identity.moved(vec(x, y)) });
  return new Group([
    new Group([new Sketch(OUTLINE, "#00000040")], at(2, 3)),
    new Sketch(OUTLINE, { fill: "#fffaf0", stroke: "#b9b4a8" }),
    new Group([new Label(rank, { size: 20, color })], at(-26, -44)),
    new Group([new Label(suit, { size: 50, color })], at(2, 4)),
  ]);
}

export default defineGame({
  title: "Cards",
  width: 640,
  height: 400,
  resolution: "screen",
  background: "#17563f",
  scenes: {
    play: {
      start(scene) {
        scene.add({
          z: -1,
          position: vec(320, 200),
          graphic: new Sketch(circle(0, 0, 170), { stroke: "#ffffff20", width: 3 }),
        });
        let top = 0;
        for (const [i, rank] of ["7", "8", "9", "10", "J", "Q", "K", "A"].entries()) {
          const graphic = face(rank, i % 2 ? "♥" : "★");
          const card = scene.add({
            label: "card",
            position: vec(110 + 60 * i, 200),
            z: ++top,
            graphic,
            collider: CARD,
          });
          card.rotation = scene.random.range(-0.15, 0.15);
          const raise = (each: typeof card): void => {
            each.z = ++top;
            each.children.forEach(raise);
          };
          card.on("hoverStart", (event) => {
            event.stopPropagation();
            card.tint = "#fff0b8";
          });
          card.on("hoverEnd", () => {
            card.tint = null;
          });
          card.on("pointerDown", (event) => {
            event.stopPropagation();
            card.detach();
            raise(card);
            const rotation = event.button === "MouseRight" ? card.rotation + 0.3 : 0;
            card.run(tween(card, { rotation }, { duration: 0.2, ease: "back-out" }));
          });
          card.on("drag", ({ delta }) => {
            card.position = card.position.add(delta);
          });
          card.on("dragEnd", () => {
            const free = card.hits("card").filter((other) => other.z < card.z && other.children.length === 0);
            const [under] = free.sort((a, b) => b.z - a.z);
            if (!under) return;
            card.attachTo(under);
            card.run(tween(card, { offset: vec(0, 26), rotation: 0 }, { duration: 0.15, ease: "quad-out" }));
          });
        }
      },
    },
  },
});
