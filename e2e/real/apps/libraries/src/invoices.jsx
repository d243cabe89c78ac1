import { createApp, h, markRaw, reactive, ref } from 'vue';

class Invoice {
  lines = Array.from({ length: 500 }, (_, i) => ({ sku: i }));
}
const starred = reactive(new Set());
const Detail = {
  setup() {
    const invoice = markRaw(new Invoice());
    return () => h('p', starred.has(invoice) ? 'starred' : 'plain');
  },
};
const shown = ref(false);
createApp(() => [
  h('button', { id: 'open', onClick: () => (shown.value = true) }, 'open'),
  h('button', { id: 'close', onClick: () => (shown.value = false) }, 'close'),
  shown.value && h(Detail),
]).mount('#app');
