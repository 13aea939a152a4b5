/**
 * For some properties of a class, what holds a number to the property's range. A class declares this as its static
 * `limits`, and a tween applies it, so that an easing that overshoots cannot give a value that would be refused.
 */
export type Limits = Readonly<Record<string, (value: number, isOvershoot?: boolean) => number>>;
