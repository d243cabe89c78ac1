import Vue from 'vue';
import VueI18n from 'vue-i18n';
import { loadRows } from './panel.js';

Vue.use(VueI18n);

const OrderList = {
  i18n: { messages: { en: { title: 'Your orders' } } },
  data: () => ({ orders: loadRows(500) }),
  render(h) {
    return h('section', [
      h('h2', this.$t('title')),
      ...this.orders.slice(0, 20).map(({ label }) => h('p', label)),
    ]);
  },
};

new Vue({
  el: '#app',
  i18n: new VueI18n({ locale: 'en', messages: { en: { open: 'Open', close: 'Close' } } }),
  data: { isOpen: false },
  render(h) {
    const button = (id) => {
      const click = () => {
        this.isOpen = id === 'open';
      };
      return h('button', { attrs: { id }, on: { click } }, this.$t(id));
    };
    return h('main', [button('open'), button('close'), this.isOpen ? h(OrderList) : null]);
  },
});
