import { findRoute, Picture, PixelPen, Random, rect, Sprite, type Vec, vec } from "holm";
import { COLORS, type Stage } from "./setup.ts";

const TILE = 16;

/** The top-left quarter, which is mirrored: . is floor, o a hatch that aliens come out of, # a wall, and _ space. */
const QUARTER = [
  "____________________",
  "____________________",
  "____________________",
  "_____..........____.",
  "____..o........____.",
  "___.......##........",
  "___.......#........o",
  "___..##.............",
  "___......___....##..",
  "_____...._____......",
  "_____...._____......",
  "___............#....",
  "___.o...#......#....",
].map((row) => [...row, ...[...row].reverse()]);
const MAP = [...QUARTER, ...[...QUARTER].reverse()];
const CELLS = MAP.flatMap((row, y) => row.map((mark, x) => ({ mark, x, y })));

const centerOf = ({ x, y }: { x: number; y: number }): Vec => vec(x + 0.5, y + 0.5).scaled(TILE);
const cellOf = (point: Vec): Vec => point.scaled(1 / TILE).floored();
const isDeck = (x: number, y: number): boolean => (MAP[y]?.[x] ?? "_") !== "_";

export const DECK = rect(0, 0, MAP[0].length * TILE, MAP.length * TILE);
export const HATCHES = CELLS.filter(({ mark }) => mark === "o").map(centerOf);

/** The points to walk through to get from one place to another, round walls and holes. */
export function route(from: Vec, to: Vec): Vec[] {
  const cost = (x: number, y: number): number => (".o".includes(MAP[y][x]) ? 1 : Infinity);
  const cells = findRoute(cellOf(from), cellOf(to), {
    width: MAP[0].length,
    height: MAP.length,
    cost,
    connectivity: 8,
  });
  return [...(cells ?? []).slice(1, -1).map(centerOf), to];
}

/** Adds the floor, the walls, and an unseen edge that stops feet but not shots. */
export function addDeck(scene: Stage): void {
  const collider = rect(-TILE / 2, -TILE / 2, TILE, TILE);
  const graphic = new Sprite(wall(), { anchor: vec(0.5, 14 / 22) });
  scene.camera.pixelSnap = true;
  scene.mainLayer.sort = "y";
  scene.add({ z: -2, graphic: new Sprite(floor(), { anchor: "top-left" }) });
  for (const { mark, x, y } of CELLS) {
    const block = { position: centerOf({ x, y }), collider, solid: true };
    const isBesideDeck = isDeck(x - 1, y) || isDeck(x + 1, y) || isDeck(x, y - 1) || isDeck(x, y + 1);
    if (mark === "#") scene.add({ ...block, label: "wall", graphic });
    else if (mark === "_" && isBesideDeck) scene.add({ ...block, label: "edge" });
  }
}

function floor(): Picture {
  const pen = new PixelPen(new Picture(DECK.width, DECK.height));
  const random = new Random("floor");
  for (const cell of CELLS.filter(({ mark }) => mark !== "_")) {
    const [x, y] = [cell.x * TILE, cell.y * TILE];
    // The side of the deck, which the next row covers unless this is its edge.
    pen.fillRect(x, y, TILE, TILE + 6, COLORS.dusk);
    pen.fillRect(x + 6, y + TILE + 2, 4, 1, COLORS.cyan);
    pen.fillRect(x, y, TILE - 1, TILE - 1, COLORS.slate);
    pen.fillRect(x, y, TILE - 1, TILE - 1, `${COLORS.dusk}${random.pick(["00", "20", "40"])}`);
    if (!isDeck(cell.x, cell.y - 1)) pen.fillRect(x, y, TILE, 1, COLORS.steel);
    if (random.chance(0.07)) for (const row of [4, 7, 10]) pen.fillRect(x + 4, y + row, 7, 1, COLORS.dusk);
    if (cell.mark !== "o") continue;
    pen.fillCircle(x + 7, y + 7, 7, COLORS.night);
    pen.ring(x + 7, y + 7, 5, 6, COLORS.plum);
  }
  return pen.picture;
}

function wall(): Picture {
  const pen = new PixelPen(new Picture(TILE, 22));
  pen.fillRect(0, 0, TILE, 22, COLORS.night);
  pen.fillRect(1, 1, 14, 20, COLORS.dusk);
  pen.fillRect(1, 1, 14, 13, COLORS.steel);
  pen.fillRect(1, 1, 14, 1, `${COLORS.white}80`);
  pen.rect(4, 4, 8, 7, COLORS.slate);
  for (const x of [2, 7, 12]) pen.fillRect(x, 16, 2, 3, COLORS.gold);
  return pen.picture;
}
