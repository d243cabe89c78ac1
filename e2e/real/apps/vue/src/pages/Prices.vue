<script setup>
import { onMounted, ref, watch } from 'vue';
import { makeOrders } from '../data.js';
import { useBoard } from '../store.js';

const board = useBoard();
const orders = makeOrders(2000);
const sum = ref(0);

function convert(rate) {
  sum.value = orders.reduce((total, order) => total + order.total * rate, 0);
}

onMounted(async () => {
  await document.fonts.ready;
  watch(() => board.rate, convert, { immediate: true });
});
</script>

<template>
  <h1 v-if="sum" id="prices">{{ sum.toFixed(2) }} in all</h1>
</template>
