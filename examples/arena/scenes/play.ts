import { addTouchControls, eachPlayer, fade, type Script, until, vec } from "holm";
import { addHero, type Hero, heal, presentHeroes, standingHeroes } from "../actors/hero.ts";
import { hit } from "../actors/shot.ts";
import { UPGRADES } from "../roles.ts";
import type { Card, Member, Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";
import { addHud, announce } from "../ui/hud.ts";
import { chooseRole, chooseUpgrade } from "../ui/menus.ts";
import { applyTheme } from "../ui/theme.ts";
import { addGarden } from "../world/garden.ts";
import { fight, WAVES } from "../world/waves.ts";

export function play(scene: Stage): void {
  const { state } = scene;
  const heroes = new Map<Member, Hero>();
  const lights = addGarden(scene);
  state.wave = 1;
  state.embers = 2;
  applyTheme(scene);
  addTouchControls(scene, {
    stick: { x: "x", y: "y" },
    buttons: { dash: "Dash", pause: { label: "II", position: vec(scene.width - 22, 50), size: 24 } },
  });
  scene.on("actionDown", ({ action }) => action === "pause" && scene.push("pause"));

  function enter(player: Member, card: Card): void {
    const hero = addHero(scene, lights, player, card);
    heroes.set(player, hero);
    player.camera.follow(hero, { smoothing: 0.12 }); // With several players on one machine, this splits the screen.
    addHud(scene, player, hero);
    // Somebody who comes late is given the upgrades that they have missed.
    for (let wave = 1; wave < state.wave; wave++)
      Object.assign(hero.data, scene.random.pick(UPGRADES).change(hero.data));
  }

  eachPlayer(scene, (player) => {
    const card = state.cards.get(player.seat);
    if (card) enter(player, card);
    else {
      announce(scene, `${player.name} has joined`);
      chooseRole(scene, player, (card) => enter(player, card));
    }
    player.on("disconnect", () => announce(scene, `${player.name} is away`));
    player.on("reconnect", () => announce(scene, `${player.name} is back`));
    player.on("leave", () => {
      announce(scene, `${player.name} has left`);
      heroes.delete(player);
      state.cards.delete(player.seat);
    });
  });

  scene.run(function* () {
    for (const packs of WAVES) {
      announce(scene, `Wave ${state.wave}`);
      scene.audio.play(SOUNDS.horn);
      yield fight(scene, packs);
      for (const shot of scene.findAll("shot at hero")) shot.destroy();
      announce(scene, state.wave < WAVES.length ? "The garden is quiet" : "Dawn!");
      yield 2;
      if (state.wave === WAVES.length) break;
      const menus = [...heroes].map(([player, hero]) => chooseUpgrade(scene, player, hero));
      yield until(() => menus.every((menu) => menu.isClosed));
      state.wave++;
    }
    scene.goTo("results", { data: { won: true }, transition: fade(0.6) });
  });
  scene.run(burnEmbers(scene));
}

/** When every hero has fallen, an ember revives them all. With no ember left, the game is lost. */
function* burnEmbers(scene: Stage): Script {
  for (;;) {
    yield until(() => presentHeroes(scene).length > 0 && standingHeroes(scene).length === 0);
    yield 1.2;
    if (standingHeroes(scene).length > 0) continue;
    if (scene.state.embers === 0) break;
    scene.state.embers--;
    announce(scene, "An ember flares!");
    scene.camera.shake(6, 0.6);
    scene.audio.play(SOUNDS.blast);
    for (const hero of presentHeroes(scene)) heal(scene, hero, hero.data.hearts);
    for (const monster of scene.findAll("monster")) monster.emit(hit, { damage: 8, push: vec(0, 0) });
  }
  scene.goTo("results", { data: { won: false }, transition: fade(0.6) });
}
