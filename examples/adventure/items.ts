/** What can be in the bag. Each has an icon of the same name. */
export const ITEMS = {
  bun: { name: "Honey bun", about: "Still warm. Choose it to eat it, and get two hearts back." },
  hammer: { name: "Hammer", about: "The handle says ODO, in large letters." },
  lantern: { name: "Lantern", about: "Odo's best. It lights itself in the dark." },
  charm: { name: "Moon charm", about: "Pip's treasure. It gives you one more heart." },
  ember: { name: "The Ember", about: "The heart of the beacon. The nest is cold without it." },
  flame: { name: "Small flame", about: "Lit from the Ember, and enough for a beacon." },
};

export type Item = keyof typeof ITEMS;

/** Takes one of an item out of a bag, if it is there. */
export function removeItem(bag: Item[], item: Item): void {
  if (bag.includes(item)) bag.splice(bag.indexOf(item), 1);
}
