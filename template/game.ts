import { circle, defineGame, Label, rect, Sketch, synthesize, vec } from "holm";

const SPEED = 110;
const FIELD = rect(16, 24, 288, 140);
const ping = synthesize({ wave: "triangle", pitch: "E5", slide: 12, duration: 0.1 });

export default defineGame({
  title: "My game",
  width: 320,
  height: 180,
  background: "#1d2b53",
  root: import.meta.url, // The paths of any `assets` start here.
  axes: {
    x: {
      negative: ["ArrowLeft", "KeyA", "GamepadLeftStickLeft"],
      positive: ["ArrowRight", "KeyD", "GamepadLeftStickRight"],
    },
    y: { negative: ["ArrowUp", "KeyW", "GamepadLeftStickUp"], positive: ["ArrowDown", "KeyS", "GamepadLeftStickDown"] },
  },
  saves: { best: 0 },
  scenes: {
    play(scene) {
      const [box, disc] = [rect(-6, -6, 12, 12), circle(0, 0, 4)];
      const hero = scene.add({
        label: "hero",
        position: vec(80, 90),
        collider: box,
        graphic: new Sketch(box, "skyblue"),
      });
      const coin = scene.add({
        label: "coin",
        position: vec(200, 90),
        collider: disc,
        graphic: new Sketch(disc, "gold"),
      });
      const message = new Label("Arrow keys to move");
      scene.add({ position: vec(160, 12), graphic: message, layer: scene.hud });

      scene.on("tick", () => {
        hero.velocity = scene.input.direction("x", "y").scaled(SPEED);
        hero.position = hero.position.wrapped(scene.camera.view);
      });

      let score = 0;
      coin.on("contactStart", () => {
        score++;
        if (score > scene.saves.get("best")) scene.saves.set("best", score);
        message.text = `Score ${score}   Best ${scene.saves.get("best")}`;
        scene.audio.play(ping);
        coin.teleport(vec(scene.random.range(FIELD.left, FIELD.right), scene.random.range(FIELD.top, FIELD.bottom)));
      });
    },
  },
});
