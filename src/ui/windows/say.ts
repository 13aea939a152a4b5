import type { Drawable } from "../../draw/target.ts";
import type { Setup } from "../../engine/run/game.ts";
import type { Scene } from "../../engine/scene/scene.ts";
import type { Motion, Step } from "../../engine/tasks/motion.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { clamp } from "../../math/scalar.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Label } from "../../text/label.ts";
import { contentOf, type RichText } from "../../text/rich-text.ts";
import { addUi, checkedScene, uiSystemFor } from "../add-ui.ts";
import { column, row } from "../layout/flex.ts";
import { checkCount } from "../layout/grid.ts";
import { panel } from "../layout/panel.ts";
import { scrollView } from "../layout/scroll-view.ts";
import { resolveTheme } from "../theme.ts";
import type { Ui } from "../ui.ts";
import { WINDOW_OPTIONS, type WindowOptions } from "../ui-options.ts";
import { button } from "../widgets/button.ts";
import { picture } from "../widgets/picture.ts";
import { text } from "../widgets/text.ts";
import { Typewriter } from "./typewriter.ts";

/** The options of a dialogue box. */
export interface SayOptions<Choice extends string> extends WindowOptions {
  /** Who is speaking. The name is shown over the text. */
  speaker?: string;
  /** A picture or an animation to show beside the text, fitted to the box's height. */
  portrait?: Picture | Drawable;
  /** Answers to choose from, which appear once all of the text has been typed. */
  choices?: readonly Choice[];
  /** How many characters are typed in a second. The default is 40, and `Infinity` shows each page at once. */
  speed?: number;
  /** How many lines a page has. Longer text goes on to more pages. The default is 3, or fewer in a player's small `area`. */
  lines?: number;
  /** Where on the screen the box is. The default is `"bottom"`. */
  anchor?: "top" | "center" | "bottom";
  /** Moves or colours single characters, as a label's `eachCharacter` does. */
  eachCharacter?: Label["eachCharacter"];
}

/**
 * What `say` returns: a motion that shows a dialogue box, and is done once the player has closed it. In a script, `yield`
 * waits for it, and `yield*` also gives the player's choice.
 */
export interface Dialogue<Choice extends string> extends Motion {
  /** What the player last chose, or `null` if there has been no choice. */
  readonly answer: Choice | null;
  /** This is what lets a script write `const answer = yield* say(…)`. */
  [Symbol.iterator](): Generator<Motion, Choice, void>;
}

/**
 * A dialogue box that types its text out, page by page, and may end in choices. While it shows it takes all input: Enter,
 * Space, a gamepad's A, a click or a tap goes on. It closes if its script is cancelled.
 * @throws HolmError if an option is unknown or has a bad value.
 * @example
 * ```ts
 * import type { Scene } from "holm";
 * import { say } from "holm/ui";
 * declare const scene: Scene;
 *
 * scene.run(function* () {
 *   yield say(scene, "The bridge is out.", { speaker: "Ferryman" });
 *   const answer = yield* say(scene, "Shall I row you over?", { choices: ["Yes", "No"] });
 *   if (answer === "Yes") scene.goTo("island");
 * });
 * ```
 */
export function say<S extends Setup, const Choice extends string = never>(
  scene: Scene<S>,
  words: RichText,
  options: SayOptions<Choice> = {},
): Dialogue<Choice> {
  const names = ["speaker", "portrait", "choices", "speed", "lines", "anchor", "eachCharacter"] as const;
  checkOptionNames("dialogue option", options, [...WINDOW_OPTIONS, ...names]);
  const { speed = 1, lines = 1, choices = [] } = options;
  checkedScene(scene);
  contentOf(words);
  checkCount("A dialogue's lines", lines);
  if (!(speed > 0)) throw new HolmError("bad-option", `A dialogue's speed is above 0, not ${describe(speed)}.`);
  if (!Array.isArray(choices))
    throw new HolmError("bad-option", `A dialogue's choices are a list of labels, not ${choices}.`);
  const dialogue = {
    answer: null as Choice | null, // This only widens the type.
    start(): Step {
      dialogue.answer = null;
      const ui = openBox(scene, words, options, (choice) => (dialogue.answer = choice));
      return Object.assign(() => (ui.isClosed ? 0 : null), { close: () => ui.close() });
    },
    *[Symbol.iterator](): Generator<Motion, Choice, void> {
      yield dialogue;
      return dialogue.answer as Choice; // Without choices it is `null`, and `Choice` is `never`.
    },
  };
  return dialogue;
}

function openBox<S extends Setup, Choice extends string>(
  scene: Scene<S>,
  words: RichText,
  options: SayOptions<Choice>,
  onChoice: (choice: Choice) => void,
): Ui {
  const {
    speaker,
    portrait,
    choices = [],
    speed = 40,
    lines: givenLines,
    anchor = "bottom",
    eachCharacter = null,
    ...shared
  } = options;
  const { colors, scale, gap, lineHeight } = resolveTheme(
    uiSystemFor(scene).shared.withDefaults(shared).theme ?? {},
    scene.host.size,
  );
  // A quarter of a small screen has no room for three lines and the choices too.
  const lines = givenLines ?? clamp(Math.floor((shared.player?.area.height ?? Infinity) / lineHeight / 6), 1, 3);
  const buttons = choices.map((choice) =>
    button(choice, () => {
      onChoice(choice);
      ui.close();
    }),
  );
  const menu = panel([scrollView(column(buttons, { gap: scale }))], { visible: false, alignSelf: "end", padding: gap });
  const asks = buttons.length > 0;
  const onDone = (): void => {
    if (asks) menu.visible = true;
    else ui.close();
  };
  const typewriter = new Typewriter(words, { speed, lines, eachCharacter, asks, onDone });
  const speech = column([speaker ? text(speaker, { color: colors.accent }) : null, typewriter], { gap: 0, grow: 1 });
  const box = panel(
    [row([portrait && picture(portrait, { lines: lines + (speaker ? 1 : 0) }), speech], { gap: 2 * gap })],
    { padding: { top: gap, bottom: gap } },
  );
  box.role = "dialog";
  box.label = speaker ?? "";
  const content = column(anchor === "top" ? [box, menu] : [menu, box]);
  const ui = addUi(scene, content, { ...shared, anchor, fill: "width", modal: true, backdrop: false });
  return ui;
}
