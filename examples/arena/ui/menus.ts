import { addUi, button, choice, panel, picture, row, text, type Ui, type Widget } from "holm/ui";
import { type Hero, heal } from "../actors/hero.ts";
import { heroPicture } from "../art.ts";
import { ROLES, type Role, UPGRADES } from "../roles.ts";
import { type Card, COLORS, type Member, SEAT_COLORS, type Stage } from "../setup.ts";

const ROLE_NAMES: Role[] = ["Ranger", "Knight", "Witch"];

/** Opens a menu that is in one player's part of the screen, and takes only their input. */
export function openMenu(scene: Stage, player: Member, widgets: Widget[]): Ui {
  const theme = { colors: { accent: SEAT_COLORS[player.seat] } };
  return addUi(scene, panel(widgets, { width: 170 }), { player, theme, anchor: "bottom" });
}

/** Lets a player choose a hero. Once they are ready they have a card in the state. */
export function chooseRole(scene: Stage, player: Member, onReady: (card: Card) => void): void {
  const { seat, name } = player;
  const first = ROLE_NAMES[seat % ROLE_NAMES.length];
  const portrait = picture(heroPicture(first, seat));
  const role = choice("Hero", ROLE_NAMES, {
    value: first,
    onChange: (role) => (portrait.value = heroPicture(role, seat)),
  });
  const menu = openMenu(scene, player, [
    row([portrait, text(name, { color: SEAT_COLORS[seat] })], { justify: "center" }),
    role,
    text(() => ROLES[role.value].about, { color: COLORS.mist, align: "center" }),
    button("Ready", () => {
      const card = { name, role: role.value, score: 0, kills: 0, revives: 0 };
      scene.state.cards.set(seat, card);
      menu.close();
      onReady(card);
    }),
  ]);
}

/** Offers three upgrades. A player who does not choose in time gets the first, so that nobody holds up the rest. */
export function chooseUpgrade(scene: Stage, player: Member, hero: Hero): Ui {
  const offers = scene.random.shuffled(UPGRADES).slice(0, 3);
  const deadline = scene.time + 12;
  const timeout = hero.after(12, () => take(offers[0]));
  function take({ change }: (typeof UPGRADES)[number]): void {
    Object.assign(hero.data, change(hero.data));
    heal(scene, hero, 2);
    timeout.cancel();
    menu.close();
  }
  const menu = openMenu(scene, player, [
    text(() => `Choose a gift (${Math.ceil(deadline - scene.time)})`, { align: "center" }),
    ...offers.map((offer) => button(offer.label, () => take(offer))),
  ]);
  return menu;
}
