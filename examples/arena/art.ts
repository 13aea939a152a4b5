import { Color, Effect, type Picture, pictureFromRows, withEffects } from "holm";
import type { Role } from "./roles.ts";
import { COLORS, SEAT_COLORS } from "./setup.ts";

const INKS = { k: COLORS.night, w: COLORS.white, y: COLORS.gold, r: COLORS.red, s: "#ffcfa3", m: "#b9c2de" };

/** Draws the left half of a symmetrical picture, mirrors it and outlines it. `#` is `color`, and `+` is a shade of that. */
function mirrored(half: string, color: string = COLORS.white): Picture {
  const rows = half.split(" ").map((row) => row + [...row].reverse().join(""));
  const picture = pictureFromRows(rows, { ...INKS, "#": color, "+": Color.from(color).lerp(COLORS.night, 0.4) });
  return withEffects(picture, Effect.outline(COLORS.night));
}

const HEADS: Record<Role, string> = {
  Ranger: "...... .....# ....## ...### ..##++ ..#+ss ..#sks ..#sss",
  Knight: ".....# .....# ...mm# ..mwmm ..mmmm ..mkkk ..mmmk ...mmm",
  Witch: ".....# ....## ....## ...+yy ###### .++sss ..wsks ..wsss",
};
const BODY = "..+### .s+### .s+++y ..#### ...++. ...mm.";

/** A hero, dressed in the colour of a seat. */
export function heroPicture(role: Role, seat: number): Picture {
  return mirrored(`${HEADS[role]} ${BODY}`, SEAT_COLORS[seat]);
}

const BLOB = "....## ..#### .#w### .##k## ###k## ###### +##### .+++++";

export const ART = {
  slime: mirrored(BLOB, "#5fe0b0"),
  bat: mirrored("#....#. ##...## ###.#y# +###### .+.+##w .....+.", "#b18cff"),
  toadstool: mirrored("...### .##w## #w#### ####w# .+++++ ...sks ...sss ..ssss", "#ff6b8b"),
  boar: mirrored(".##..++ .+####+ .###### ###rk## ####### w+##sss ww+#sks .ww+sss ..++... ..++...", "#c98a5a"),
  king: mirrored(`...y.y ...yyy ${BLOB}`, "#ff6bd0"),
  grave: mirrored("..mmm .mmmm .mmm+ .mm++ .mmm+ .mmm+ .mmmm #####", "#6f74a8"),
  crown: mirrored("y.y yyy"),
  heart: mirrored(".rr. rwrr rrrr .rrr ..rr ...r"),
  gem: mirrored("..w .w# ### .++ ..+", "#7ff0ff"),
  ember: mirrored("..# .## .#y #yy #yw .#y", "#ff8a3c"),
};
