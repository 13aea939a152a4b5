import { Picture } from "../../picture/picture.ts";
import { type FileSource, loadPicture } from "./load.ts";

/**
 * A picture file to draw with `drawImage`, like a browser's `Image`. `loadImage` is the shorter way to get one. It fires
 * `load` or `error` some time after `src` is set.
 */
export class Image extends EventTarget {
  /** @internal */
  static readonly isOpaque = true;
  /** Called when the image has loaded. */
  onload: ((this: Image, event: Event) => void) | null = null;
  /** Called with a `HolmError` when the image cannot be read or decoded. */
  onerror: ((this: Image, error: Error) => void) | null = null;
  #source: FileSource = "";
  #picture: Picture | null = null;
  #failure: Error | null = null;
  /** The latest load, which settles without rejecting. */
  #loading: Promise<void> | null = null;
  #width: number | undefined;
  #height: number | undefined;

  /** Makes an empty image. As in a browser, a size given here changes `width` and `height`, and not what is drawn. */
  constructor(width?: number, height?: number) {
    super();
    if (width !== undefined) this.width = width;
    if (height !== undefined) this.height = height;
  }

  /**
   * The file: a path, a URL, a data URL or bytes. Setting it starts to load the file. A PNG or JPEG that needs no
   * download can be drawn at once.
   */
  get src(): FileSource {
    return this.#source;
  }
  set src(source: FileSource) {
    this.#source = source;
    const result = source === "" ? null : loadPicture(source);
    this.#picture = result instanceof Picture ? result : null;
    this.#failure = null;
    const loading: Promise<void> | null =
      result &&
      Promise.resolve(result).then(
        (picture) => this.#finish(loading, picture, null),
        (error) => this.#finish(loading, null, error),
      );
    this.#loading = loading;
  }

  /** The decoded pixels, or `null` until there are some. */
  get picture(): Picture | null {
    return this.#picture;
  }

  /** @internal Why the image is broken, if it is. */
  get failure(): Error | null {
    return this.#failure;
  }

  /** Whether nothing is still loading. */
  get complete(): boolean {
    return !this.#loading || !!(this.#picture ?? this.#failure);
  }

  /** The width of the file in pixels, or 0 until it has loaded. */
  get naturalWidth(): number {
    return this.#picture?.width ?? 0;
  }

  /** The height of the file in pixels, or 0 until it has loaded. */
  get naturalHeight(): number {
    return this.#picture?.height ?? 0;
  }

  /** The width that was set, or else `naturalWidth`. */
  get width(): number {
    return this.#width ?? this.naturalWidth;
  }
  set width(value: number) {
    this.#width = value >>> 0;
  }

  /** The height that was set, or else `naturalHeight`. */
  get height(): number {
    return this.#height ?? this.naturalHeight;
  }
  set height(value: number) {
    this.#height = value >>> 0;
  }

  /**
   * Resolves when the image can be drawn.
   * @throws HolmError (as a rejection) if it cannot be read or decoded, and EncodingError if `src` is empty or changes.
   */
  async decode(): Promise<void> {
    const loading = this.#loading;
    await loading;
    if (!loading || loading !== this.#loading) throw new DOMException("The src is empty, or changed.", "EncodingError");
    if (this.#failure) throw this.#failure;
  }

  #finish(loading: Promise<void> | null, picture: Picture | null, failure: Error | null): void {
    if (loading !== this.#loading) return;
    this.#picture = picture;
    this.#failure = failure;
    const event = new Event(failure ? "error" : "load");
    // As a listener, a handler gets the event's target, and what it throws does not reject `decode`.
    const handle = (): void => (failure ? this.onerror?.(failure) : this.onload?.(event));
    this.addEventListener(event.type, handle, { once: true });
    this.dispatchEvent(event);
  }
}

/**
 * Loads a picture file in any format that `decodePicture` reads, from a path, a URL, a data URL or bytes.
 * @throws HolmError (as a rejection) if it cannot be read or decoded.
 * @example
 * ```ts
 * import { createCanvas, loadImage } from "holm/canvas";
 * declare const path: string;
 *
 * const photo = await loadImage(path);
 * createCanvas(160, 120).getContext("2d").drawImage(photo, 0, 0, 160, 120);
 * ```
 */
export async function loadImage(source: FileSource): Promise<Image> {
  const image = new Image();
  image.src = source;
  await image.decode();
  return image;
}
