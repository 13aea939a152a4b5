import type { Setup } from "../../engine/run/game.ts";
import type { Scene } from "../../engine/scene/scene.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Vec } from "../../geometry/vec.ts";
import { plainTextOf, type RichText } from "../../text/rich-text.ts";
import { addUi } from "../add-ui.ts";
import { row } from "../layout/flex.ts";
import { panel } from "../layout/panel.ts";
import { scrollView } from "../layout/scroll-view.ts";
import type { Ui } from "../ui.ts";
import { WINDOW_OPTIONS, type WindowOptions } from "../ui-options.ts";
import { Widget } from "../widget.ts";
import { button } from "../widgets/button.ts";
import { TextWidget } from "../widgets/text.ts";

/** The options of a modal dialog. */
export interface DialogOptions<Answer extends string> extends WindowOptions {
  /** A heading. */
  title?: string;
  /** The labels of the buttons along the bottom, each of which closes the dialog. The default is `["OK"]`. */
  buttons?: readonly Answer[];
  /** The button that has the focus to begin with. The default is the first, unless the content can take the focus. */
  focus?: NoInfer<Answer>;
  /** Called once the player has closed the dialog: with the button's label, or with `null` for Escape or a gamepad's B. */
  onClose?(answer: NoInfer<Answer> | null): void;
}

/** A message wraps at this width, in multiples of the theme's scale, if the screen is wider. */
const MESSAGE_WIDTH = 200;
/** A message of more characters than this is prose, which reads badly when it is centred. */
const MAX_CENTERED_LENGTH = 120;

/**
 * Opens a modal dialog over a dimmed screen, with a message or any widget in it. It takes all input until it is closed.
 * @throws HolmError if an option is unknown or has a bad value.
 * @example
 * ```ts
 * import type { Scene } from "holm";
 * import { openDialog } from "holm/ui";
 * declare const scene: Scene;
 *
 * openDialog(scene, "Leave without saving?", {
 *   buttons: ["Stay", "Leave"],
 *   onClose: (answer) => answer === "Leave" && scene.goTo("title"),
 * });
 * ```
 */
export function openDialog<S extends Setup, const Answer extends string = "OK">(
  scene: Scene<S>,
  content: RichText | Widget,
  options: DialogOptions<Answer> = {},
): Ui {
  checkOptionNames("dialog option", options, [...WINDOW_OPTIONS, "title", "buttons", "focus", "onClose"]);
  // Without `buttons`, `Answer` is its default.
  const { title, buttons: labels = ["OK" as Answer], focus, onClose = () => {}, ...shared } = options;
  if (!Array.isArray(labels))
    throw new HolmError("bad-option", `A dialog's buttons are a list of labels, not ${labels}.`);
  if (focus !== undefined && !labels.includes(focus)) throw unknownName("button", focus, labels);
  checkCallback("A dialog's onClose", onClose);
  const close = (answer: Answer | null): void => {
    ui.close();
    onClose(answer);
  };
  const buttons = labels.map((label) => button(label, () => close(label), { grow: 1 }));
  const isMessage = !(content instanceof Widget);
  const align = isMessage && plainTextOf(content).length > MAX_CENTERED_LENGTH ? undefined : "center";
  const body = scrollView(isMessage ? new Message(content, { align }) : content);
  const frame = panel([body, buttons.length > 0 && row(buttons)], {
    title,
    label: isMessage ? plainTextOf(content) : "",
  });
  frame.role = "dialog";
  const ui = addUi(scene, frame, { ...shared, modal: true, onCancel: () => close(null) });
  ui.onClosed = () => body.release();
  buttons.find(({ label }) => label === (focus ?? (isMessage && labels[0])))?.focus();
  return ui;
}

class Message extends TextWidget {
  override measure(available: Vec): Vec {
    const { scale, gap } = this.theme;
    return super.measure(available.withX(Math.min(available.x, MESSAGE_WIDTH * scale))).add(new Vec(0, gap));
  }
}
