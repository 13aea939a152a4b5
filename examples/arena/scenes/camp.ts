import { eachPlayer, fade, playersOf, Sprite, vec } from "holm";
import { addUi, text } from "holm/ui";
import { heroPicture } from "../art.ts";
import { SEAT_COLORS, type Stage } from "../setup.ts";
import { chooseRole, openMenu } from "../ui/menus.ts";
import { applyTheme, OUTLINED } from "../ui/theme.ts";
import { addGarden } from "../world/garden.ts";
import { GARDEN } from "../world/scenery.ts";

const HELP = `Move with the arrows, a stick or a thumb. You fire by yourself.
Dash through monsters with Space or A. Stand by the fallen to revive them.`;

/** How many seconds those who are ready wait for the others. */
const PATIENCE = 15;

/** Each player chooses a hero, and the game starts once all of them are ready. */
export function camp(scene: Stage): void {
  const { cards } = scene.state;
  cards.clear();
  applyTheme(scene);
  addGarden(scene);
  scene.camera.zoom = 2;
  const notice = text(HELP, { ...OUTLINED, align: "center" });
  addUi(scene, notice, { anchor: "top" });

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

  // One idle player must not keep the rest waiting. They go on choosing in the next scene, as a late joiner does.
  let secondsLeft = PATIENCE;
  scene.on("tick", (seconds) => {
    secondsLeft = cards.size > 0 ? secondsLeft - seconds : PATIENCE;
    if (playersOf(scene).every(({ seat }) => cards.has(seat))) secondsLeft = Math.min(secondsLeft, 0.5);
    notice.value = cards.size > 0 ? `Night falls in ${Math.ceil(secondsLeft)}` : HELP;
    if (secondsLeft <= 0) scene.goTo("play", { transition: fade(0.4) });
  });
}
