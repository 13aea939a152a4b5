import { defineGame, eachPlayer, rect, Sketch, vec } from "holm";

const COLORS = ["red", "lime", "blue", "yellow"];
export const SPEED = 90;

const controls = {
  actions: { jump: ["Space", "GamepadA"] },
  axes: { x: { negative: ["ArrowLeft", "GamepadLeftStickLeft"], positive: ["ArrowRight", "GamepadLeftStickRight"] } },
};

/** A game for one to four whose only scene is `play`. */
export function gameOf(play, options = {}) {
  return defineGame({
    width: 320,
    height: 180,
    players: { min: 1, max: 4 },
    ...controls,
    scenes: { play },
    ...options,
  });
}

/** Gives a player a square that their axis moves, 40 pixels below the last player's. */
export function addWalker(scene, player) {
  const graphic = new Sketch(rect(-4, -4, 8, 8), COLORS[player.seat]);
  const hero = scene.add({ label: `hero ${player.seat}`, position: vec(20, 20 + 40 * player.seat), graphic });
  player.control(hero, (hero, input) => {
    hero.velocity = vec(SPEED * input.axis("x"), 0);
  });
  player.on("leave", () => hero.destroy());
  return hero;
}

/** `each` is called with the scene, each player and their hero. */
export function walkers(each = () => {}, options = {}) {
  return gameOf((scene) => eachPlayer(scene, (player) => each(scene, player, addWalker(scene, player))), options);
}

/** A room with a floor, walls and a ledge, in which bodies run and jump. */
export function jumpers(each = () => {}) {
  return gameOf((scene) => {
    for (const shape of [rect(0, 160, 320, 20), rect(-20, 0, 20, 180), rect(320, 0, 20, 180), rect(120, 125, 80, 8)])
      scene.add({ collider: shape, solid: true, graphic: new Sketch(shape, "gray") });
    eachPlayer(scene, (player) => {
      const shape = rect(-4, -8, 8, 8);
      const [label, graphic] = [`hero ${player.seat}`, new Sketch(shape, COLORS[player.seat])];
      const hero = scene.add({
        label,
        position: vec(40 + 60 * player.seat, 160),
        collider: shape,
        body: { gravity: 900 },
        graphic,
      });
      player.control(hero, (hero, input) => {
        hero.velocity = vec(
          SPEED * input.axis("x"),
          hero.onGround && input.wasPressed("jump") ? -300 : hero.velocity.y,
        );
      });
      each(scene, player, hero);
    });
  });
}

/** The mean position of the pixels of a colour, or `null` if there are none. */
export function whereIs(picture, color) {
  const [wanted, bytes] = [{ red: [255, 0, 0], lime: [0, 255, 0], blue: [0, 0, 255] }[color], picture.toRgba()];
  let [x, y, count] = [0, 0, 0];
  for (let i = 0; i < bytes.length / 4; i++) {
    if (!wanted.every((value, channel) => bytes[4 * i + channel] === value)) continue;
    x += (i % picture.width) + 0.5;
    y += Math.floor(i / picture.width) + 0.5;
    count++;
  }
  return count > 0 ? vec(x / count, y / count) : null;
}

/** Has each player of a match change direction or jump about three times a second, for some ticks. */
export function fidget(match, ticks, random) {
  for (let tick = 0; tick < ticks; tick++) {
    for (const player of match.players) {
      if (!random.chance(0.05)) continue;
      const key = random.pick(["ArrowLeft", "ArrowRight", "Space"]);
      if (key === "Space") player.press(key);
      else {
        player.keyUp(key === "ArrowLeft" ? "ArrowRight" : "ArrowLeft");
        player.keyDown(key);
      }
    }
    match.step();
  }
}
