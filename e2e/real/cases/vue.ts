import { at, click, type Project, type, waitFor } from '../case.ts';
import { HOME, VITE_DEV, VITE_PROD, visit } from './vite.ts';

const page = (name: string): string => `src/pages/${name}.vue`;
const typing = (path: string, field: string) => ({
  kind: 'interaction' as const,
  path,
  ready: field,
  steps: [type(field, 'ab')],
});
const BOTH = ['dev', 'prod'];

/** Vite, Vue 3, Element Plus, Vue Router and Pinia. */
export const vue: Project = {
  name: 'vue',
  modes: { dev: VITE_DEV, prod: VITE_PROD, kiosk: { ...VITE_PROD, env: { ENTRY: 'kiosk.html' } } },
  cases: [
    { name: 'home', kind: 'load', modes: BOTH, ...HOME },
    { name: 'home-weight', kind: 'bloat', modes: ['prod'], ...HOME },
    {
      name: 'late-banner',
      kind: 'load',
      modes: BOTH,
      path: '/offers',
      ready: '#member',
      fault: {
        cause: 'A greeting appears above the content once /api/me has answered, with no space kept for it.',
        names: [/shift|CLS/i, [/#member|\.greeting/, /Offers\.vue:\d/]],
        fix: [[page('Offers'), 'class="greeting"', 'class="greeting" style="height: 280px"']],
        metric: 'cls',
      },
    },
    {
      name: 'whole-library',
      kind: 'bloat',
      modes: ['kiosk'],
      path: '/kiosk.html',
      ready: '#start',
      fault: {
        cause: 'All of Element Plus is installed as a plugin, for one button.',
        names: [[/element-plus/, at('src/kiosk.js', 'import ElementPlus')]],
        fix: [
          ['src/kiosk.js', 'import ElementPlus', 'import { ElButton }'],
          ['src/kiosk.js', 'use(ElementPlus)', 'use(ElButton)'],
        ],
        metric: 'scriptBytes',
      },
    },
    {
      name: 'dialog',
      kind: 'interaction',
      modes: ['prod'],
      ...HOME,
      steps: [click('#open'), waitFor('#close')],
    },
    { name: 'search', modes: ['dev'], ...typing('/directory', '#query') },
    {
      name: 'object-prop',
      modes: BOTH,
      ...typing('/orders', '#note'),
      fault: {
        cause:
          'An inline format object is new on each render of the page, so 2,000 rows re-render on each key.',
        names: [/\bformat\b/, /Orders\.vue:\d/],
        fix: [
          [page('Orders'), ':format="{ currency }"', ':format="format"'],
          [page('Orders'), '</script>', 'const format = { currency: currency.value };\n</script>'],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'callback-prop',
      modes: ['prod'],
      ...typing('/contacts', '#message'),
      fault: {
        cause:
          'An inline describe function is new on each render of the page, so 2,000 rows re-render on each key.',
        names: [/\bdescribe\b/, /Contacts\.vue:\d/],
        fix: [
          [page('Contacts'), '"(person) => person.total.toFixed(order.id % 3)"', '"describe"'],
          [
            page('Contacts'),
            '</script>',
            'const describe = (person) => person.total.toFixed(person.id % 3);\n</script>',
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'provided-computed',
      modes: ['prod'],
      ...typing('/invoices', '#memo'),
      fault: {
        cause:
          'A provided computed gives a new object with equal content on each key, and 2,000 rows inject it.',
        names: [/locale|computed|provide|inject/i, /Invoices\.vue:\d/],
        fix: [
          [
            page('Invoices'),
            'const locale = computed(() => ({ currency: form.value.currency }));',
            'const currency = computed(() => form.value.currency);\nconst locale = computed(() => ({ currency: currency.value }));',
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'wide-store',
      modes: ['prod'],
      ...typing('/board', '#draft'),
      fault: {
        cause: "A draft replaces the store's whole view object, which each of 2,000 tickets reads.",
        names: [/\bview\b|store/i, [at('src/store.js', 'setDraft(draft)'), /Ticket\.vue:\d/]],
        fix: [['src/store.js', 'this.view = { ...this.view, draft };', 'this.view.draft = draft;']],
        metric: 'inpMs',
      },
    },
    {
      name: 'state-too-high',
      modes: ['prod'],
      ...typing('/catalog', '#coupon'),
      fault: {
        cause: "A field's state is held by the page, whose slots re-render 2,000 cards on each key.",
        names: [/coupon|state|\bref\b/i, /Catalog\.vue:\d/],
        fix: [
          [page('Catalog'), '<ElInput id="coupon" v-model="coupon" />', '<Coupon />'],
          [
            page('Catalog'),
            '</script>',
            `import { h } from 'vue';
const Coupon = () => h(ElInput, { id: 'coupon', modelValue: coupon.value, 'onUpdate:modelValue': (text) => { coupon.value = text; } });
</script>`,
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'random-key',
      kind: 'interaction',
      modes: ['prod'],
      path: '/inbox',
      ready: '#mute',
      steps: [click('#mute')],
      fault: {
        cause: 'A random key remounts 1,000 rows on each render.',
        names: [/\bkeys?\b/, /Inbox\.vue:\d/],
        fix: [[page('Inbox'), ' + Math.random()', '']],
        metric: 'inpMs',
      },
    },
    {
      name: 'costly-render',
      modes: BOTH,
      ...typing('/report', '#title'),
      fault: {
        cause: 'The template calls totalsByMonth on every render; it should be a computed.',
        names: [[at(page('Report'), 'function totalsByMonth'), at(page('Report'), 'in totalsByMonth()')]],
        fix: [
          [page('Report'), 'in totalsByMonth()', 'in byMonth'],
          [
            page('Report'),
            '</script>',
            "import { computed } from 'vue';\nconst byMonth = computed(totalsByMonth);\n</script>",
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'watcher-cascade',
      kind: 'interaction',
      modes: ['prod'],
      path: '/stock',
      ready: '#restock',
      steps: [click('#restock')],
      fault: {
        cause: 'A watcher sets the state that it watches, so one click renders the page 40 times.',
        names: [/watch|effect/i, at(page('Stock'), 'watch(')],
        fix: [[page('Stock'), 'level.value += 1', 'level.value = target.value']],
        metric: 'inpMs',
      },
    },
    {
      name: 'event-bus',
      kind: 'leak',
      modes: ['prod'],
      ...HOME,
      steps: visit('chat'),
      fault: {
        cause: 'A page listens on an event bus and never stops.',
        names: [at(page('Chat'), 'onMounted(')],
        fix: [
          [
            page('Chat'),
            '</script>',
            "import { onUnmounted } from 'vue';\nonUnmounted(() => bus.off('message'));\n</script>",
          ],
        ],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'late-watcher',
      kind: 'leak',
      modes: ['dev'],
      ...HOME,
      steps: visit('prices'),
      fault: {
        cause: 'A watcher made after an await belongs to no component, so nothing stops it.',
        names: [at(page('Prices'), 'onMounted(')],
        fix: [[page('Prices'), 'await document.fonts.ready;', '']],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'never-unmounted',
      kind: 'leak',
      modes: ['prod'],
      ...HOME,
      steps: visit('help'),
      fault: {
        cause:
          'A tip made with render() is taken out of the document but never unmounted, so the store keeps it.',
        names: [
          [at(page('Help'), 'onMounted('), at(page('Help'), 'onUnmounted('), at(page('Help'), 'const Tip')],
        ],
        fix: [[page('Help'), 'holder.remove();', 'render(null, holder);\nholder.remove();']],
        metric: 'heapBytesPerRound',
      },
    },
  ],
};
