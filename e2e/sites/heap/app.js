// Every count here is asserted in e2e/specs/heap.spec.ts.
class Item {
  constructor(index) {
    this.label = ['item', 'x'.repeat(200)].join('-');
    this.price = index + 0.5;
  }
}
class Order {
  constructor(index) {
    this.note = `order ${index}`;
    this.items = [new Item(index), new Item(index + 1)];
  }
}
class Link {
  constructor(next) {
    this.next = next;
  }
}
class Thumbnail {
  pixels = new Uint8Array(10_000);
}
class ResizeState {
  widths = new Array(100).fill(1);
}
class Poll {}
class Row {}
class Account {
  password = ['correct', 'horse', 'battery'].join('-');
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const onClick = (id, handler) => document.getElementById(id).addEventListener('click', handler);

window.cache = new Map();
function addOrders(count) {
  for (let added = 0; added < count; added++) cache.set(`k${cache.size}`, new Order(cache.size));
}
addOrders(1000);

window.history_ = null;
for (let index = 0; index < 50_000; index++) window.history_ = new Link(window.history_);

const photos = times(50, (index) => ({ title: `photo ${index}`, tags: [] }));
const thumbnails = new WeakMap(photos.map((photo) => [photo, new Thumbnail()]));
window.thumbnailOf = (photo) => thumbnails.get(photo);

times(20, () => {
  const state = new ResizeState();
  addEventListener('resize', function onResize() {
    state.widths.push(innerWidth);
  });
});

times(7, () => {
  const poll = new Poll();
  setInterval(() => poll, 1e8);
});

window.removed = times(30, () => {
  const card = document.getElementById('app').appendChild(document.createElement('div'));
  card.className = 'card';
  card.innerHTML = '<span></span><b></b>';
  card.remove();
  return card;
});

window.account = new Account();
window.session = { user: window.account };
window.rows = times(500, () => new Row());
window.readings = [];

function makeGarbage() {
  for (let round = 0; round < 2000; round++) window.scratch = new Array(2500).fill(round);
  window.scratch = undefined;
}

onClick('orders', function onAddOrders() {
  addOrders(200);
});
onClick('redraw', () => {
  window.rows = times(500, () => new Row());
});
onClick('churn', makeGarbage);
onClick('readings', () => {
  for (let index = 0; index < 100_000; index++) window.readings.push(0.5);
});
onClick('bulk', () => addOrders(20_000));
