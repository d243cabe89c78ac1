// A heap of any size (`?orders=N`) with what makes real ones hard: sharing, cycles, closures, DOM and a long list.
class Product {
  constructor(id) {
    this.sku = `sku-${id}`;
    this.price = id + 0.99;
    this.related = [];
  }
}
class Customer {
  constructor(id) {
    this.name = `Customer ${id}`;
    this.address = { street: `${id} Main Street`, city: `City ${id % 500}` };
    this.orders = [];
  }
}
class Line {
  constructor(order, product) {
    this.order = order;
    this.product = product;
    this.total = product.price * 2;
  }
}
class Order {
  constructor(id, customer) {
    this.reference = `order-${id}`;
    this.customer = customer;
    this.lines = [new Line(this, pick(products)), new Line(this, pick(products))];
    this.onChange = () => customer.orders.indexOf(this) + id;
  }
}
class AuditEntry {
  constructor(previous, order) {
    this.previous = previous;
    this.order = order;
  }
}
class Invoice {
  amounts = [1.5, 2.5];
}

let seed = 1;
function pick(list) {
  seed = (seed * 48_271) % 2_147_483_647;
  return list[seed % list.length];
}

const orderCount = Number(new URLSearchParams(location.search).get('orders') ?? 1000);
const products = Array.from({ length: orderCount / 10 }, (_, id) => new Product(id));
const customers = Array.from({ length: orderCount / 5 }, (_, id) => new Customer(id));
for (const product of products) product.related.push(pick(products), pick(products));

const store = { orders: new Map(), invoices: new WeakMap(), audit: null, removedRows: [] };
window.store = store;

function addRow(order, isRemoved) {
  const row = document.createElement('li');
  row.textContent = order.reference;
  row.addEventListener('click', () => order.onChange());
  if (isRemoved) store.removedRows.push(row);
  else document.getElementById('list').append(row);
}

document.getElementById('list').hidden = true;
for (let id = 0; id < orderCount; id++) {
  const order = new Order(id, pick(customers));
  order.customer.orders.push(order);
  store.orders.set(order.reference, order);
  store.audit = new AuditEntry(store.audit, order);
  if (id % 20 === 0) store.invoices.set(order, new Invoice());
  if (id % 50 === 0) addRow(order, id % 100 === 0);
}
