import { pictureFromRows } from "holm";

const INKS = {
  k: "#10142a",
  w: "#f4f1e8",
  y: "#ffc857",
  o: "#e08a3c",
  r: "#e5566d",
  g: "#6fd08c",
  b: "#62b0f5",
  s: "#f2c79b",
};

export const COIN = pictureFromRows(
  ["..yyy..", ".ywyyo.", "ywyoyyo", "yyyoyyo", "yyyoyyo", ".yyyyo.", "..ooo.."],
  INKS,
);

/** A flask in each of three colours. */
export const FLASKS = ["r", "g", "b"].map((ink) => {
  const rows = ["...oo...", "...ww...", "..w..w..", ".w....w.", "w######w", "w#w####w", "w######w", ".wwwwww."];
  return pictureFromRows(
    rows.map((row) => row.replaceAll("#", ink)),
    INKS,
  );
});

export const SHOPKEEPER = pictureFromRows(
  [
    ".....bb.....",
    "....bbbb....",
    "...bbbybb...",
    "..bbbbbbbb..",
    "bbbbbbbbbbbb",
    "..ssssssss..",
    "..skssssks..",
    "..ssssssss..",
    "..wwsoosww..",
    "..wwwwwwww..",
    ".bbwwwwwwbb.",
    "bbbbwwwwbbbb",
  ],
  INKS,
);
