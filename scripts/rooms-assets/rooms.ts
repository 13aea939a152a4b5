// The rooms, of 20 × 11 cells. `#` is rock, `=` a ledge and `^` spikes. The letters are entities: the hero's start (H),
// gems (o), torches (t), a bat (B) and the far end of its flight (b), the lever (L), the gate (G) and the sunstone (S).

export interface Room {
  name: string;
  /** The room's place in the world, in rooms. */
  column: number;
  row: number;
  title: string;
  color: string;
  torchColor: string;
  rows: string[];
}

export const ROOMS: Room[] = [
  {
    name: "Entrance",
    column: 0,
    row: 0,
    title: "The Mossy Stair",
    color: "#2F4A5E",
    torchColor: "#FFB860",
    rows: [
      "####################",
      "######....##########",
      "###...........######",
      "##.......o.......###",
      "#...t...===...t.....",
      "#...................",
      "#....o......==......",
      "#...===..........###",
      "##H...........o.####",
      "########...#########",
      "########^^^#########",
    ],
  },
  {
    name: "Gallery",
    column: 1,
    row: 0,
    title: "The Bat Gallery",
    color: "#4A3560",
    torchColor: "#FF9A70",
    rows: [
      "####################",
      "#######......#######",
      "####..........b..###",
      "##....B...o.......##",
      "....t..........t...#",
      ".........==......o.#",
      ".....==.......==...#",
      "###................#",
      "####.....##.....==.#",
      "#####^^^####^^##...#",
      "################.==#",
    ],
  },
  {
    name: "Well",
    column: 1,
    row: 1,
    title: "The Old Well",
    color: "#24505A",
    torchColor: "#70E8FF",
    rows: [
      "################...#",
      "#########.......==.#",
      "####...........t...#",
      "##..t............==#",
      "##.L.....o.........#",
      "######..===.....==.#",
      "............==.....#",
      "......t..........o.#",
      "....b......B...#####",
      "#############^^#####",
      "####################",
    ],
  },
  {
    name: "Vault",
    column: 0,
    row: 1,
    title: "The Sunstone Vault",
    color: "#5A3A44",
    torchColor: "#FFD870",
    rows: [
      "####################",
      "####################",
      "###.......##########",
      "##..........########",
      "#.t...t.......######",
      "#...S...........####",
      "#........o.......G..",
      "#..###..==....t.....",
      "#.#####.............",
      "#######^^^^#########",
      "####################",
    ],
  },
];
