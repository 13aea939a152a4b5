import type { Control } from "../../input/controls.ts";
import { panel } from "../layout/panel.ts";
import type { ControlDetails } from "../widget-events.ts";
import { Button } from "../widgets/button.ts";
import { TextWidget } from "../widgets/text.ts";
import { type Binding, type Device, deviceOf, rebind } from "./bindings.ts";
import { controlName } from "./control-name.ts";

/** A prompt gives up after this many seconds, since a player with only a gamepad has no button left to cancel with. */
const PROMPT_SECONDS = 5;

/** Shows the controls that a binding has on one device. Pressed, it asks for a new one. */
export class RebindButton extends Button {
  readonly #binding: Binding;
  readonly #device: Device;

  constructor(label: string, prompt: string, binding: Binding, device: Device, all: readonly Binding[]) {
    const ask = (): void => {
      const answer = (control: Control | null): void => {
        close?.();
        if (control) rebind(binding, control, all);
      };
      const frame = panel([new ControlPrompt(prompt, device, answer)], { title: binding.name });
      frame.role = "dialog";
      const close = this.host?.openModal(frame);
    };
    super(label, ask, { grow: 1 });
    this.#binding = binding;
    this.#device = device;
    this.onTick();
  }

  override onTick(): void {
    const controls = this.#binding.get().filter((control) => deviceOf(control) === this.#device);
    this.text = controls.map(controlName).join(", ") || "-";
  }
}

/** Waits for a control of one device. Escape, a tap, or a control of the other device cancels. */
class ControlPrompt extends TextWidget {
  readonly #prompt: string;
  readonly #device: Device;
  readonly #answer: (control: Control | null) => void;
  #secondsLeft = PROMPT_SECONDS;

  constructor(prompt: string, device: Device, answer: (control: Control | null) => void) {
    super(`${prompt} (${PROMPT_SECONDS})`, { label: prompt, align: "center" });
    this.focusable = true;
    this.#prompt = prompt;
    this.#device = device;
    this.#answer = answer;
  }

  override get takesPointer(): boolean {
    return false;
  }

  override get focusBounds(): null {
    return null;
  }

  override onControl(control: Control, { isRepeat, isTouch }: ControlDetails): boolean {
    if (isRepeat) return true;
    const cancels = control === "Escape" || isTouch || deviceOf(control) !== this.#device;
    this.play(cancels ? "cancel" : "change");
    this.#answer(cancels ? null : control);
    return true;
  }

  override onTick(seconds: number): void {
    this.#secondsLeft -= seconds;
    if (this.#secondsLeft <= 0) this.#answer(null);
    else this.value = `${this.#prompt} (${Math.ceil(this.#secondsLeft)})`;
  }
}
