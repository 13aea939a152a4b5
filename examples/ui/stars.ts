import { clamp, Path, type Target, Vec, vec } from "holm";
import { type UiCommand, Widget, type WidgetPointerEvent } from "holm/ui";

const COUNT = 5;
const STAR = new Path()
  .polyline(Array.from({ length: 10 }, (_, i) => Vec.fromAngle(((i - 2.5) * Math.PI) / 5, i % 2 ? 0.18 : 0.4)))
  .close();

/** A widget of our own: a rating from one star to five. */
export class Stars extends Widget<number> {
  constructor(label: string, value: number) {
    super(label, { alignSelf: "center", tooltip: "A widget that the example makes itself" });
    this.focusable = true;
    this.role = "slider";
    this.value = value;
  }

  measure(): Vec {
    return vec(COUNT, 1).scaled(this.theme.controlHeight);
  }

  draw(target: Target): void {
    const { x, y, height } = this.bounds;
    const { accent, border } = this.theme.colors;
    for (let i = 0; i < COUNT; i++) {
      target.save();
      target.translate(x + (i + 0.5) * height, y + 0.53 * height);
      target.scale(height);
      target.fill(STAR, i < this.value ? accent : border);
      target.restore();
    }
  }

  override onCommand(command: UiCommand): boolean {
    if (command !== "left" && command !== "right") return false;
    this.#rate(this.value + (command === "left" ? -1 : 1));
    return true;
  }

  override onPointer({ type, position }: WidgetPointerEvent): void {
    if (type !== "cancel") this.#rate(Math.ceil((position.x - this.bounds.x) / this.bounds.height));
  }

  #rate(stars: number): void {
    const rating = clamp(stars, 1, COUNT);
    if (rating !== this.value) this.play("change");
    this.value = rating;
  }
}
