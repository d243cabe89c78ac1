import { html, render } from 'htm/preact';
import moment from 'moment/min/moment-with-locales.js';
import { makeOrders } from './data.js';

const Entry = ({ order }) => html`<li>${order.customer}, ${moment(order.date).format('LL')}</li>`;

render(
  html`<h1>Agenda</h1><ul>${makeOrders(10).map((order) => html`<${Entry} order=${order} />`)}</ul>`,
  document.getElementById('app'),
);
