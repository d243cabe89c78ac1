import { makeOrders } from '../data.js';

const lines = makeOrders(5000).map((order) => Object.values(order).join());
self.onmessage = () => self.postMessage(lines.length);
