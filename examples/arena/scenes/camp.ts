import { eachPlayer, fade, playersOf, Sprite, until, vec } from "holm";
import { addUi, text } from "holm/ui";
import { heroPicture } from "../art.ts";
import { SEAT_COLORS, type Stage } from "../setup.ts";
import { chooseRole, openMenu } from "../ui/menus.ts";
import { applyTheme, OUTLINED } from "../ui/theme.ts";
import { addGarden } from "../world/garden.ts";
import { GARDEN } from "../world/scenery.ts";

const HELP = `Move with the arrows, a stick or a thumb. You fire by yourself.
Dash through monsters with Space or A. Stand by the fallen to revive them.`;

/** Each player chooses a hero, and the game starts once all of them are ready. */
export function camp(scene: Stage): void {
  const { cards } = scene.state;
  cards.clear();
  applyTheme(scene);
  addGarden(scene);
  scene.camera.zoom = 2;
  addUi(scene, text(HELP, { ...OUTLINED, align: "center" }), { anchor: "top" });

  eachPlayer(scene, (player) => {
    const { seat } = player;
    chooseRole(scene, player, ({ role }) => {
      const position = GARDEN.center.add(vec([-22, 22, -42, 42][seat], 0));
      const hero = scene.add({ position, graphic: new Sprite(heroPicture(role, seat)) });
      openMenu(scene, player, [text(`${player.name} is ready`, { color: SEAT_COLORS[seat], align: "center" })]);
      player.on("leave", () => hero.destroy());
    });
    player.on("leave", () => cards.delete(seat));
  });

  scene.run(function* () {
    // A player who has lost their connection is not waited for, and chooses when they are back.
    yield until(
      () => cards.size > 0 && playersOf(scene).every(({ seat, isConnected }) => cards.has(seat) || !isConnected),
    );
    yield 0.5;
    scene.goTo("play", { transition: fade(0.4) });
  });
}
