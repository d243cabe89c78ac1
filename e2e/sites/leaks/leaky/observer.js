class ThemeWatcher {
  swatches = new Array(500).fill('#fff');

  constructor() {
    const observer = new MutationObserver(() => this.swatches.reverse());
    observer.observe(document.documentElement, { attributes: true }); // leak
  }
}

document.querySelector('#go').onclick = () => new ThemeWatcher();
