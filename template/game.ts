import { circle, defineGame, Label, rect, Sketch, synthesize, vec } from "holm";

// A shape is relative to its entity's position, so these two are centred.
const HERO_SHAPE = rect(-6, -6, 12, 12);
const COIN_SHAPE = circle(0, 0, 4);

const HERO_SPEED = 110; // pixels a second
const COIN_AREA = rect(16, 24, 288, 140);
const COIN_SOUND = synthesize({ wave: "triangle", pitch: "E5", slide: 12, duration: 0.1 });

export default defineGame({
  title: "My game",
  id: "my-game", // Saved data and replays go by this, so keep it once the game is published.
  width: 320,
  height: 180,
  background: "#1d2b53",
  root: import.meta.url, // The paths of any `assets` start here.
  axes: {
    x: {
      negative: ["ArrowLeft", "KeyA", "GamepadLeftStickLeft"],
      positive: ["ArrowRight", "KeyD", "GamepadLeftStickRight"],
    },
    y: {
      negative: ["ArrowUp", "KeyW", "GamepadLeftStickUp"],
      positive: ["ArrowDown", "KeyS", "GamepadLeftStickDown"],
    },
  },
  saves: { best: 0 }, // The values to keep between plays, with their defaults.
  scenes: {
    // A scene's function runs once, as the scene starts. It adds entities and listeners.
    play(scene) {
      const hero = scene.add({
        label: "hero",
        position: vec(80, 90),
        graphic: new Sketch(HERO_SHAPE, "skyblue"),
        collider: HERO_SHAPE,
      });

      const coin = scene.add({
        label: "coin",
        position: vec(200, 90),
        graphic: new Sketch(COIN_SHAPE, "gold"),
        collider: COIN_SHAPE,
      });

      let score = 0;
      const message = new Label("Arrow keys to move");
      scene.add({ position: vec(160, 12), graphic: message, layer: scene.hud });

      function addPoint(): void {
        score += 1;
        const best = Math.max(score, scene.saves.get("best"));
        scene.saves.set("best", best);
        message.text = `Score ${score}   Best ${best}`;
      }

      function moveCoin(): void {
        const x = scene.random.range(COIN_AREA.left, COIN_AREA.right);
        const y = scene.random.range(COIN_AREA.top, COIN_AREA.bottom);
        coin.teleport(vec(x, y));
      }

      // There are 60 ticks a second.
      scene.on("tick", () => {
        const direction = scene.input.direction("x", "y");
        hero.velocity = direction.scaled(HERO_SPEED);

        // A hero who leaves the screen comes back on the other side.
        const view = scene.camera.view;
        if (!view.contains(hero.position)) hero.teleport(hero.position.wrapped(view));
      });

      hero.on("contactStart", ({ other }) => {
        if (other !== coin) return;
        scene.audio.play(COIN_SOUND);
        addPoint();
        moveCoin();
      });
    },
  },
});
