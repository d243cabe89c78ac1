<script setup>
import { ElInput } from 'element-plus';
import { ref } from 'vue';
import { makeOrders } from '../data.js';

const orders = makeOrders(4000);
const title = ref('');

function totalsByMonth() {
  const totals = {};
  for (const { date, total } of orders) {
    const month = new Date(date).toLocaleDateString('en-US', { month: 'long', year: 'numeric' });
    totals[month] = (totals[month] ?? 0) + total;
  }
  return totals;
}
</script>

<template>
  <h1>Report</h1>
  <ElInput id="title" v-model="title" />
  <p v-for="(total, month) in totalsByMonth()" :key="month">{{ month }}: {{ total.toFixed(0) }}</p>
</template>
