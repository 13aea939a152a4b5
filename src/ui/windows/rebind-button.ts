import type { Control } from "../../input/controls.ts";
import { panel } from "../layout/panel.ts";
import type { ControlDetails, WidgetPointerEvent } from "../widget-events.ts";
import { Button } from "../widgets/button.ts";
import { TextWidget } from "../widgets/text.ts";
import { type Binding, type Device, deviceOf } from "./bindings.ts";
import { controlName } from "./control-name.ts";

/** A prompt gives up after this many seconds, since a player with only a gamepad has no button left to cancel with. */
const PROMPT_SECONDS = 5;

/** Shows the controls that a binding has on one device. Pressed, it asks for a new one. */
export class RebindButton extends Button {
  readonly #binding: Binding;
  readonly #device: Device;

  constructor(label: string, prompt: string, binding: Binding, device: Device, rebind: (control: Control) => void) {
    const ask = (): void => {
      const answer = (control: Control | null): void => {
        close?.();
        if (control) rebind(control);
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

/** Waits for a control of one device. Escape, a tap, a click elsewhere, or a control of the other device cancels. */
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

  override onPointer({ type, pointer }: WidgetPointerEvent): void {
    if (type === "up") this.#end(pointer === 0 ? "MouseLeft" : null);
  }

  override get focusBounds(): null {
    return null;
  }

  override onControl(control: Control, { isRepeat }: ControlDetails): boolean {
    if (!isRepeat) this.#end(control === "Escape" || control === "MouseLeft" ? null : control);
    return true;
  }

  #end(control: Control | null): void {
    const isTaken = control !== null && deviceOf(control) === this.#device;
    this.play(isTaken ? "change" : "cancel");
    this.#answer(isTaken ? control : null);
  }

  override onTick(seconds: number): void {
    this.#secondsLeft -= seconds;
    if (this.#secondsLeft <= 0) this.#answer(null);
    else this.value = `${this.#prompt} (${Math.ceil(this.#secondsLeft)})`;
  }
}
