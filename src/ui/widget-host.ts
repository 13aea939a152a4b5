import type { Vec } from "../geometry/vec.ts";
import type { Theme, UiSoundName } from "./theme.ts";
import type { Widget } from "./widget.ts";

/** What a widget needs of the UI that it is in. */
export interface WidgetHost {
  readonly theme: Theme;
  readonly screen: Vec;
  /** The widget that has the focus, unless another UI or another scene has the keys. */
  readonly keyTarget: Widget | null;
  /** Asks for the widgets to be placed again before they are next drawn or hit. */
  rearrange(): void;
  /** Does any layout that is owed. */
  layOut(): void;
  /** Gives a widget the focus, and scrolls it into view. */
  focus(widget: Widget): void;
  isHovered(widget: Widget): boolean;
  isPressed(widget: Widget): boolean;
  play(sound: UiSoundName): void;
  takeId(): number;
  /** Opens a modal UI with the same theme over this one, and returns a function that closes it. Cancelling closes it. */
  openModal(content: Widget): () => void;
}
