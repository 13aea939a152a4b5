import { circle, defineGame, eachPlayer, Label, rect, Sketch, vec } from "holm";

// A shape is relative to its entity's position, so these two are centred.
const HERO_SHAPE = rect(-6, -6, 12, 12);
const COIN_SHAPE = circle(0, 0, 4);

const HERO_SPEED = 110; // pixels a second
const COLORS = ["skyblue", "tomato"]; // by seat
const COIN_AREA = rect(16, 24, 288, 140);
const WINNING_SCORE = 5;

// There is no network code here. Online, every machine runs this same game from the same input,
// so take all chance from scene.random, and never from Math.random or a clock.
export default defineGame({
  title: "My game",
  id: "my-game", // Saved data and replays go by this, so keep it once the game is published.
  width: 320,
  height: 180,
  background: "#1d2b53",
  root: import.meta.url, // The paths of any `assets` start here.
  players: { min: 2, max: 2 },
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
  state: () => ({ scores: [0, 0] }),
  scenes: {
    play(scene) {
      const { scores } = scene.state;
      const message = new Label(`First to ${WINNING_SCORE} coins`);
      scene.add({ position: vec(160, 12), graphic: message, layer: scene.hud });

      const coin = scene.add({
        label: "coin",
        position: vec(160, 90),
        graphic: new Sketch(COIN_SHAPE, "gold"),
        collider: COIN_SHAPE,
      });

      function moveCoin(): void {
        const x = scene.random.range(COIN_AREA.left, COIN_AREA.right);
        const y = scene.random.range(COIN_AREA.top, COIN_AREA.bottom);
        coin.teleport(vec(x, y));
      }

      function endWith(winner: string): void {
        message.text = `${winner} wins!`;
        coin.destroy();
        scene.after(3, () => scene.quit());
      }

      // This is called for each player who is there, and for each who joins later.
      eachPlayer(scene, (player) => {
        const hero = scene.add({
          label: `hero ${player.seat}`,
          position: vec(60 + 200 * player.seat, 90),
          graphic: new Sketch(HERO_SHAPE, COLORS[player.seat]),
          collider: HERO_SHAPE,
        });
        player.on("leave", () => hero.destroy());

        // Online, this also runs ahead on the player's own machine, so it changes only the entity that it is given.
        player.control(hero, (hero, input) => {
          hero.velocity = input.direction("x", "y").scaled(HERO_SPEED);
        });

        // A hero who leaves the screen comes back on the other side.
        hero.on("tick", () => {
          const view = scene.camera.view;
          if (!view.contains(hero.position)) hero.teleport(hero.position.wrapped(view));
        });

        hero.on("contactStart", ({ other }) => {
          if (other !== coin) return;
          scores[player.seat] += 1;
          message.text = scores.join(" : ");
          if (scores[player.seat] === WINNING_SCORE) endWith(player.name);
          else moveCoin();
        });
      });
    },
  },
});
