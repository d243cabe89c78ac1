class ThemeWatcher {
  swatches = new Array(500).fill('#fff');

  constructor() {
    const observer = new MutationObserver(() => this.swatches.reverse()); // leak
    observer.observe(document.documentElement, { attributes: true });
  }
}

document.querySelector('#go').onclick = () => new ThemeWatcher();
