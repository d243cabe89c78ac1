class Emitter {
  handlers = { change: new Set() };

  on(event, handler) {
    this.handlers[event].add(handler);
  }
}

class Sidebar {
  rows = new Array(300).fill('row');

  constructor(store) {
    store.on('change', () => this.rows.sort()); // leak
  }
}

const store = new Emitter();
document.querySelector('#go').onclick = () => new Sidebar(store);
