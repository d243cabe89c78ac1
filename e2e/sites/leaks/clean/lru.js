class Order {
  items = new Array(100).fill(1);
}

const LIMIT = 10;
window.orderCache = new Map();
let nextId = 0;

document.querySelector('#go').onclick = () => {
  window.orderCache.set(nextId++, new Order());
  if (window.orderCache.size > LIMIT) window.orderCache.delete(window.orderCache.keys().next().value);
};
