import { list, picture, row, text, type Widget } from "holm/ui";
import { ITEMS, type Item, removeItem } from "../items.ts";
import type { Stage } from "../setup.ts";
import { SOUNDS } from "../sounds.ts";

/** The items in the bag, beside a description of the selected one. */
export function bagView(scene: Stage): Widget {
  const { state, assets } = scene;
  const items = list("Items", state.bag, {
    show: (item) => row([picture(assets.icons.animation(item)), text(ITEMS[item].name)]),
    placeholder: "Nothing yet",
    rows: 4,
    width: 110,
    onPress: eat,
  });

  function eat(item: Item): void {
    if (item !== "bun" || state.health === state.maxHealth) return;
    state.health = Math.min(state.health + 2, state.maxHealth);
    removeItem(state.bag, item);
    items.items = state.bag;
    scene.audio.play(SOUNDS.gift);
  }

  const about = text(() => (items.value ? ITEMS[items.value].about : ""), { width: 110 });
  return row([items, about], { align: "start", gap: 8 });
}
