<script setup>
import { ElButton, ElCard, ElInput, ElTag } from 'element-plus';
import { ref } from 'vue';
import { makeOrders } from '../data.js';

const products = makeOrders(2000);
const coupon = ref('');
</script>

<template>
  <h1>Catalog</h1>
  <ElInput id="coupon" v-model="coupon" />
  <ElCard v-for="product in products" :key="product.id">
    <ElTag>{{ product.status }}</ElTag>
    <ElButton v-for="count in 4" :key="count">{{ count }} for {{ Math.round(count * product.total) }}</ElButton>
  </ElCard>
</template>
