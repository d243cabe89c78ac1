<script setup>
import { ElButton, ElTag } from 'element-plus';
import { ref, watch } from 'vue';
import { makeOrders } from '../data.js';

const items = makeOrders(600);
const target = ref(0);
const level = ref(0);

watch(
  [level, target],
  () => {
    if (level.value < target.value) level.value += 1;
  },
  { flush: 'post' },
);
</script>

<template>
  <h1>Stock</h1>
  <ElButton id="restock" @click="target += 40">Restock</ElButton>
  <ElTag v-for="item in items" :key="item.id">{{ item.customer }}: {{ level }}</ElTag>
</template>
