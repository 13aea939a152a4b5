import { Sound } from "../audio/sound.ts";
import { Color, type ColorLike } from "../color/color.ts";
import { NineSlice } from "../draw/drawables/nine-slice.ts";
import type { Target } from "../draw/target.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import type { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import { measureText } from "../text/draw-text.ts";
import type { Font } from "../text/font.ts";

/** The colours of a theme. */
export interface ThemeColors {
  /** Labels and other text. */
  text: ColorLike;
  /** Placeholders, scroll bars, and tabs that are not chosen. */
  muted: ColorLike;
  /** The focus ring, titles, and the filled part of sliders, toggles and progress bars. */
  accent: ColorLike;
  /** The background of panels, dialogs and tooltips. */
  panel: ColorLike;
  /** The edges of panels, buttons and fields. */
  border: ColorLike;
  /** The face of a button. */
  button: ColorLike;
  /** The face of a button that has the focus or is under the mouse. */
  buttonHover: ColorLike;
  /** The face of a button that is held down. */
  buttonPressed: ColorLike;
  /** What is sunk into a panel: text fields, lists, and the tracks of sliders. */
  field: ColorLike;
  /** Selected text, and the selected row of a list. */
  selection: ColorLike;
  /** What a modal dialog dims the game with. */
  backdrop: ColorLike;
}

/** How a box is drawn: a nine-slice that is stretched over it, or a function that draws it in screen coordinates. */
export type Skin = NineSlice | ((target: Target, bounds: Rect) => void);

const SKINS = [
  ...["panel", "button", "buttonHover", "buttonPressed", "field", "fill", "knob", "selection", "tooltip", "focus"],
] as const;

/**
 * The boxes that a theme can replace. `field` is also the track of a slider, a toggle or a progress bar, `fill` is the
 * filled part of that track, and `focus` is drawn over the widget that has the focus. `buttonHover` and `buttonPressed`
 * fall back to `button`, made lighter or darker, and `tooltip` to `panel`.
 */
export type SkinName =
  "panel" | "button" | "buttonHover" | "buttonPressed" | "field" | "fill" | "knob" | "selection" | "tooltip" | "focus";

const SOUNDS = ["focus", "accept", "change", "cancel", "letter"] as const;

/**
 * When a theme's sounds play: the focus has moved, a button was pressed, a value has changed, a menu was cancelled, and
 * a dialogue box has typed a letter.
 */
export type UiSoundName = "focus" | "accept" | "change" | "cancel" | "letter";

/** The look of a UI, with every default filled in for the size of the screen. Lengths are game pixels. */
export interface Theme {
  /**
   * The width of a line, a whole number. The other lengths default to multiples of it. Its own default suits the screen:
   * 1 at 320 × 180, 2 at 640 × 360, and 3 at 1280 × 720.
   */
  readonly scale: number;
  /** The font, or a list with fallbacks. The default is the built-in font. */
  readonly font: Font | readonly Font[] | undefined;
  /** The size of text. The default is 10 times `scale`. */
  readonly fontSize: number;
  /** The space between the widgets of a row, a column or a grid. The default is 3 times `scale`. */
  readonly gap: number;
  /** The space inside the edges of a panel, and between a UI and the edges of the screen. The default is 6 times `scale`. */
  readonly padding: number;
  /** The radius of corners. The default is 2 times `scale`. */
  readonly radius: number;
  /** How many times as large the nine-slices of `skins`, and pictures, are drawn. The default is 1. */
  readonly artScale: number;
  /** The height of one line of text. */
  readonly lineHeight: number;
  /** The height of a button, a slider or a text field. The default is `lineHeight` and 4 times `scale`. */
  readonly controlHeight: number;
  /** The colours. */
  readonly colors: Readonly<ThemeColors>;
  /** Nine-slices or functions that replace the boxes which are otherwise drawn from `colors`. */
  readonly skins: Readonly<Partial<Record<SkinName, Skin>>>;
  /** The sounds, which play in the group `"effects"`. By default there are none. */
  readonly sounds: Readonly<Partial<Record<UiSoundName, Sound>>>;
}

/** The parts of a `Theme` that a game wants to choose. The rest keep their defaults. */
export type ThemeOptions = Partial<Omit<Theme, "colors" | "lineHeight">> & {
  /** The colours to change. With another `panel`, or with dark `text`, the ones left out are made to match. */
  readonly colors?: Readonly<Partial<ThemeColors>>;
};

const COLORS: ThemeColors = {
  text: "#f4f1e8",
  muted: "#959dbf",
  accent: "#ffc857",
  panel: "#1d2340",
  border: "#4a5585",
  button: "#343e6b",
  buttonHover: "#46538e",
  buttonPressed: "#272f54",
  field: "#10142a",
  selection: "#3d55a8",
  backdrop: "#05071499",
};
const ON_LIGHT = { text: "#2b2433", panel: "#f2ecdd", accent: "#b8432f" };
const LENGTHS = ["scale", "fontSize", "gap", "padding", "radius", "artScale", "controlHeight"] as const;
/** The screen that a `scale` of 1 is designed for. */
const [BASE_LONG_SIDE, BASE_SHORT_SIDE] = [320, 180];

/** Checks a theme, and fills in its defaults for a screen of some size. */
export function resolveTheme(options: ThemeOptions, screen: Vec): Theme {
  checkTheme(options);
  const { scale = scaleFor(screen), font, artScale = 1, skins = {}, sounds = {} } = options;
  const { fontSize = 10 * scale, gap = 3 * scale, padding = 6 * scale, radius = 2 * scale } = options;
  const lineHeight = Math.ceil(measureText("", { font, size: fontSize }).height);
  const { controlHeight = lineHeight + 4 * scale } = options;
  const colors = colorsFrom(options.colors ?? {});
  return { scale, font, fontSize, gap, padding, radius, artScale, lineHeight, controlHeight, colors, skins, sounds };
}

/** A theme with another `panel`, or with dark `text`, gets the colours that it leaves out from those two and its accent. */
function colorsFrom(given: Partial<ThemeColors>): ThemeColors {
  const isLight = (color: ColorLike): boolean => Color.from(color).withAlpha(1).toHsl()[2] > 0.5;
  const isOnLight = given.panel === undefined ? !isLight(given.text ?? COLORS.text) : isLight(given.panel);
  if (given.panel === undefined && !isOnLight) return { ...COLORS, ...given };
  const { text, panel, accent } = { ...(isOnLight ? ON_LIGHT : COLORS), ...given };
  const mix = (color: ColorLike, share: number): Color => Color.from(panel).withAlpha(1).lerp(color, share);
  const [raised, sunk] = isOnLight ? [mix("white", 0.6), mix("white", 0.75)] : [mix(text, 0.24), mix("black", 0.45)];
  const shades = { muted: mix(text, 0.6), border: mix(text, 0.35), button: mix(text, 0.12), buttonHover: raised };
  const others = { buttonPressed: mix(text, isOnLight ? 0.24 : 0.05), field: sunk, selection: mix(accent, 0.3) };
  return { ...COLORS, ...shades, ...others, text, panel, accent, ...given };
}

/** Returns a theme with some changes. Colours, skins and sounds are changed one by one. */
export function changedTheme(theme: ThemeOptions = {}, changes: ThemeOptions = {}): ThemeOptions {
  checkTheme(changes);
  const [colors, skins] = [
    { ...theme.colors, ...changes.colors },
    { ...theme.skins, ...changes.skins },
  ];
  return { ...theme, ...changes, colors, skins, sounds: { ...theme.sounds, ...changes.sounds } };
}

/** Large screens get a little less than their full share, since they are usually looked at from nearer. */
function scaleFor({ x, y }: Vec): number {
  const fit = Math.min(Math.max(x, y) / BASE_LONG_SIDE, Math.min(x, y) / BASE_SHORT_SIDE);
  return fit < 2 ? 1 : Math.max(2, Math.floor(0.75 * fit));
}

function checkTheme(options: ThemeOptions): void {
  checkOptionNames("theme option", options, [...LENGTHS, "font", "colors", "skins", "sounds"]);
  const refuse = (what: string, wanted: string, value: unknown): never => {
    throw new HolmError("bad-theme", `A theme's ${what} is ${wanted}, not ${describe(value)}.`);
  };
  const { scale = 1, artScale = 1, colors = {}, skins = {}, sounds = {} } = options;
  for (const name of LENGTHS) {
    const length = options[name] ?? 0;
    if (!(Number.isFinite(length) && length >= 0)) refuse(name, "a number, 0 or more", length);
  }
  if (!(Number.isInteger(scale) && scale > 0)) refuse("scale", "a whole number, 1 or more", scale);
  if (artScale === 0) refuse("artScale", "above 0", artScale);
  checkOptionNames("theme colour", colors, Object.keys(COLORS));
  checkOptionNames("skin", skins, SKINS);
  checkOptionNames("theme sound", sounds, SOUNDS);
  for (const color of Object.values(colors)) Color.from(color);
  for (const [name, skin] of Object.entries(skins))
    if (!(skin instanceof NineSlice || typeof skin === "function"))
      refuse(`skin "${name}"`, "a NineSlice or a function", skin);
  for (const [name, sound] of Object.entries(sounds))
    if (!(sound instanceof Sound)) refuse(`sound "${name}"`, "a Sound", sound);
}
