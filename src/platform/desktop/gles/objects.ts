/** Stands for a texture, framebuffer, buffer, vertex array, shader or program, which OpenGL knows by a number. */
export class GlObject {
  /** The object's number. It is 0, which names no object, once the object is deleted, since OpenGL reuses numbers. */
  name: number;
  readonly #release: (name: number) => void;

  /** `release` deletes the object from the context. As in WebGL, that is also done once this is garbage-collected. */
  constructor(name: number, release: (name: number) => void) {
    this.name = name;
    this.#release = release;
    collected.register(this, { name, release }, this);
  }

  delete(): void {
    if (collected.unregister(this)) this.#release(this.name);
    this.name = 0;
  }
}

const collected = /* @__PURE__ */ new FinalizationRegistry<{ name: number; release(name: number): void }>(
  ({ name, release }) => release(name),
);

/** The number to give OpenGL for an object, or for `null`. */
export function nameOf(object: GlObject | null): number {
  return object?.name ?? 0;
}
