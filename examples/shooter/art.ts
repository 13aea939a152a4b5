import { type Picture, pictureFromRows } from "holm";
import { COLORS } from "./setup.ts";

const { night, steel, white: w, cyan: c, gold: y, red: r, plum: p, green: g, teal: t } = COLORS;
const INKS: Record<string, string> = { "#": night, "-": `${night}70`, "+": steel, w, c, y, r, p, g, t };

/** The pictures of a drawing that has them side by side, with a character for each pixel. */
function pictures(drawing: string): Picture[] {
  const rows = drawing.trim().split("\n");
  const cells = rows.map((row) => row.trim().split(" "));
  return cells[0].map((_, index) =>
    pictureFromRows(
      cells.map((row) => row[index]),
      INKS,
    ),
  );
}

export const HERO = pictures(`
  ...######... ............
  ..#wwwwww#.. ...######...
  .#www######. ..#wwwwww#..
  .#ww#ccwcc#. .#www######.
  .#ww#ccccc#. .#ww#ccwcc#.
  ##+ww#####.. .#ww#ccccc#.
  #y#+wwww+#.. ##+ww#####..
  #y#wwrrww#.. #y#+wwww+#..
  .##wwwwww#.. #y#wwrrww#..
  ..#w+##w+#.. .#wwwwwwww#.
  .-#++##++#-. .#++####++#.
  ..--------.. ..--------..`);

export const CRAWLER = pictures(`
  ..#......#.. ............
  .#g#....#g#. .##......##.
  ..#g####g#.. #gg######gg#
  .#gggggggg#. .#gggggggg#.
  #ggw#ggw#gg# #gggggggggg#
  #gg##gg##gg# #ggw#ggw#gg#
  #tggggggggt# #tg##gg##gt#
  .#ttw##wtt#. .#tttttttt#.
  #t#t####t#t# .#t#t##t#t#.
  .#-#----#-#. .-#-#--#-#-.`);

export const SPITTER = pictures(`
  ...######... ...######...
  ..#yyyyyy#.. ..#yyyyyy#..
  .#yywwwwyy#. .#yywwwwyy#.
  #yyww##wwyy# #yyww##wwyy#
  #yyww##wwyy# #yyww##wwyy#
  #ryywwwwyyr# #ryywwwwyyr#
  .#rryyyyrr#. .#rryyyyrr#.
  .#r#rrrr#r#. .#r#rrrr#r#.
  .#r##rr##r#. #r#.#rr#.#r#
  ..#.#rr#.#.. .#...##...#.
  .....##..... ............
  ...------... ...------...`);

export const BRUTE = pictures(`
  .##..........##. ................
  #ww#.######.#ww# .##..........##.
  #ww##rrrrrr##ww# #ww#.######.#ww#
  .#wrrrrrrrrrrw#. #ww##rrrrrr##ww#
  .#rr##rrrr##rr#. .#wrrrrrrrrrrw#.
  #rrryy#rr#yyrrr# .#rr##rrrr##rr#.
  #rrryyrrrryyrrr# #rrryy#rr#yyrrr#
  #prrrrrrrrrrrrp# #rrryyrrrryyrrr#
  #prr#w####w#rrp# #prrrrrrrrrrrrp#
  #ppr########rpp# #prr#w####w#rrp#
  .#pprrrrrrrrpp#. #pprrrrrrrrrrpp#
  .#pppp####pppp#. .#pppp####pppp#.
  .#ppp#----####-. .-####----#ppp#.
  ..###---------.. ..---------###..`);

export const [GUN, BOLT, SPIT, HEART] = pictures(`
  ........... ........ ..rrr.. .##.##.
  ...#######. ........ .ryyyr. #rr#rr#
  ...#yyyywc# ..cccww. rywwwyr #wrrrr#
  ...#++####. ccwwwwww rywwwyr #rrrrp#
  ...###..... ..cccww. rywwwyr .#rrp#.
  ........... ........ .ryyyr. ..#p#..
  ........... ........ ..rrr.. ...#...`);
