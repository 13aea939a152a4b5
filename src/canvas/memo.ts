/** Remembers what was made from each of the latest strings. A program sets the same few styles again and again. */
export class Memo<Value> {
  readonly #values = new Map<string, Value>();
  readonly #make: (key: string) => Value;
  readonly #capacity: number;
  #used = 0;

  /** `capacity` is in characters, so that long keys cannot fill the memory. `make` must not return `undefined`. */
  constructor(capacity: number, make: (key: string) => Value) {
    this.#capacity = capacity;
    this.#make = make;
  }

  get(key: string): Value {
    let value = this.#values.get(key);
    if (value === undefined) {
      value = this.#make(key);
      if (this.#used > this.#capacity) this.clear();
      this.#used += key.length;
      this.#values.set(key, value);
    }
    return value;
  }

  clear(): void {
    this.#values.clear();
    this.#used = 0;
  }
}
