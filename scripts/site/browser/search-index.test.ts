import { expect, test } from "vitest";
import { SearchIndex } from "./search-index.ts";

const index = new SearchIndex([
  { kind: "guide", url: "tutorial#level", within: "Tutorial", title: "A level from a tilemap", prose: "Draw it." },
  { kind: "guide", url: "entities#z", within: "Entities", title: "Draw order (z-index)", prose: "Higher is later." },
  { kind: "guide", url: "collision#rays", within: "Collision", title: "Raycasting", prose: "", code: "world.castTo" },
  { kind: "guide", url: "tilemaps", title: "Tilemaps", prose: "Levels from Tiled." },
  { kind: "guide", url: "sprites#sheets", within: "Sprites", title: "Sheets and texture atlases", prose: "" },
  { kind: "guide", url: "drawing#clips", within: "Drawing", title: "Clips, masks and other ways to cut", prose: "" },
  { kind: "guide", url: "geometry#grids", within: "Geometry", title: "Grids", prose: "A mask is cells. Mask a mask." },
  { kind: "guide", url: "coming-from#masks", within: "Coming from", title: "Masks", prose: "" },
  { kind: "guide", url: "pictures", title: "Pictures and colour", prose: "" },
  { kind: "api", url: "Shape#mask", within: "Shape", title: "mask", prose: "The mask of a shape." },
  { kind: "api", url: "Mask", title: "Mask", prose: "A mask." },
  { kind: "api", url: "castCone", title: "castCone", prose: "A fan of rays." },
]);

const urls = (query) => index.search(query).map(({ url }) => url);

test("guides' headings come first in the guides' order, then declarations of that name, then mentions", () => {
  expect(urls("mask")).toEqual(["drawing#clips", "coming-from#masks", "Mask", "Shape#mask", "geometry#grids"]);
});

test("a guide's title comes before an earlier guide's heading", () => {
  expect(urls("tilemap")).toEqual(["tilemaps", "tutorial#level"]);
});

test.each([
  ["raycast", "collision#rays"],
  ["atlas", "sprites#sheets"],
  ["Z-Index", "entities#z"],
  ["cone", "castCone"],
  ["castto", "collision#rays"],
  ["shape.mask", "Shape#mask"],
  ["raycasti", "collision#rays"],
  ["tilemop", "tilemaps"],
  ["color", "pictures"],
  ["how do I use an atlas", "sprites#sheets"],
])("%s finds %s", (query, url) => {
  expect(urls(query)[0]).toBe(url);
});

test.each(["", "(*", "zebra"])("%j finds nothing", (query) => {
  expect(urls(query)).toEqual([]);
});
