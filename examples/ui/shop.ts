import { type Picture, sin, vec } from "holm";
import { button, column, list, picture, row, say, text, type Widget } from "holm/ui";
import { COIN, FLASKS, SHOPKEEPER } from "./art.ts";
import type { UiScene } from "./setup.ts";

interface Potion {
  name: string;
  price: number;
  flask: Picture;
}

const ODO = { speaker: "Odo", portrait: SHOPKEEPER };
const POWERS = ["Healing", "Haste", "Sleep", "Luck", "Frost", "Echoes", "Giants"];

/** Far more than fit on the screen. A list makes only the rows that are in view. */
const WARES: Potion[] = Array.from({ length: 10_000 }, (_, i) => ({
  name: `${POWERS[i % POWERS.length]} no. ${i + 1}`,
  price: 3 + ((7 * i) % 11),
  flask: FLASKS[i % FLASKS.length],
}));

/** A list to buy from, a grid of what has been bought, and a shopkeeper to talk to. */
export function shopPage(scene: UiScene): Widget {
  let gold = 60;

  const bag = list<Potion>("Bag", [], {
    columns: 4,
    rows: 3,
    placeholder: "Empty",
    grow: 1,
    show: ({ flask, name }) => picture(flask, { lines: 1, label: name }),
  });

  function buy(potion: Potion): void {
    if (potion.price > gold) scene.run(say(scene, "No gold, no potion.", ODO));
    else {
      gold -= potion.price;
      bag.items = [...bag.items, potion];
    }
  }

  function* haggle() {
    yield say(
      scene,
      [
        "Everything here is ",
        { text: "mostly", color: "#e5566d" },
        " safe to drink. What is not is half price, and what is neither has not been tried yet. Do read the labels, and do not shake the green ones.",
      ],
      ODO,
    );
    const answer = yield* say(scene, "Shall I lend you ten gold?", { ...ODO, choices: ["Yes, please", "No"] });
    if (answer === "No") return;
    gold += 10;
    const eachCharacter = (index: number) => ({ offset: vec(0, 2 * sin(9 * scene.time + index)) });
    yield say(scene, "I shall remember...", { ...ODO, speed: 12, eachCharacter });
  }

  const wares = list("Wares", WARES, {
    grow: 2,
    show: ({ flask, name, price }) =>
      row([picture(flask, { lines: 1 }), text(name, { grow: 1, maxLines: 1 }), text(`${price}`)]),
    onPress: buy,
  });
  const purse = row([picture(COIN, { lines: 1 }), text(() => `${gold}`, { label: "Gold" })], { justify: "center" });
  return row([wares, column([purse, bag, button("Talk", () => scene.run(haggle))], { grow: 1 })], { align: "stretch" });
}
