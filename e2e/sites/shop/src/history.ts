class ViewedProduct {
  readonly details = new Array<number>(10_000).fill(1.5);
}

const viewed: ViewedProduct[] = [];

/** Leaks one ViewedProduct of about 80 kB a call. */
export function rememberView(): void {
  viewed.push(new ViewedProduct());
  document.title = `Shop (${viewed.length} viewed)`;
}
