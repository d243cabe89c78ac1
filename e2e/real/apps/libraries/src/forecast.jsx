import { computed, createApp, h, ref } from 'vue';

const rate = ref(1);
let year = [rate, rate];
for (let i = 0; i < 23; i++) {
  const [a, b] = year;
  year = [computed(() => a.value + b.value), computed(() => a.value - b.value)];
}
function raiseRate() {
  rate.value++;
}
createApp({
  render: () => h('button', { id: 'go', onClick: raiseRate }, `total ${year[0].value + year[1].value}`),
}).mount('#app');
