import { warnOnce } from "../error/warn.ts";

/**
 * Says, once for the whole program, that a feature is not supported and what happens instead. docs/canvas.md lists every
 * such feature.
 */
export function warnUnsupported(feature: string, instead: string): void {
  warnOnce(warnUnsupported, feature, `holm/canvas does not support ${feature}. ${instead}`);
}
