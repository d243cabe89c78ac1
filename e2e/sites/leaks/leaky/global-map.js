class Order {
  items = new Array(100).fill(1);
}

window.orderCache = new Map();
let nextId = 0;

function loadOrders() {
  for (let index = 0; index < 25; index++) window.orderCache.set(nextId++, new Order()); // leak
}

document.querySelector('#go').onclick = loadOrders;
