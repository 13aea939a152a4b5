import type { Vec } from "holm";
import type { Item } from "./items.ts";

export type Place = "town" | "cave";

/** Something that has happened, and that the story remembers. */
export type Deed =
  "metMaren" | "tookPay" | "metBree" | "foundHammer" | "helpedOdo" | "promisedPip" | "openedGate" | "openedChest";

/** All that outlasts a scene. A save slot holds a copy of it. */
export interface State {
  slot: number;
  name: string;
  health: number;
  maxHealth: number;
  coins: number;
  bag: Item[];
  deeds: Set<Deed>;
  place: Place;
  /** Where the hero stands, once the game has begun. */
  position: Vec | null;
}

export function newState(): State {
  return {
    slot: 1,
    name: "Wren",
    health: 4,
    maxHealth: 4,
    coins: 3,
    bag: [],
    deeds: new Set(),
    place: "town",
    position: null,
  };
}

/** Whether the hero carries fire for the beacon, by either means. */
export function hasFire({ bag }: State): boolean {
  return bag.includes("ember") || bag.includes("flame");
}
