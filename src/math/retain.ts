/** Removes in place the items of a list for which `keeps` is false, and leaves the rest in order. */
export function retain<Item>(list: Item[], keeps: (item: Item) => boolean): void {
  let kept = 0;
  for (let i = 0; i < list.length; i++) if (keeps(list[i])) list[kept++] = list[i];
  if (list.length !== kept) list.length = kept;
}
