<script setup>
import { ElInput } from 'element-plus';
import { ref } from 'vue';
import OrderRow from '../components/OrderRow.vue';
import { makeOrders } from '../data.js';

const orders = makeOrders(2000);
const note = ref('');
const currency = ref('$');
</script>

<template>
  <h1>Orders</h1>
  <ElInput id="note" v-model="note" />
  <ul>
    <OrderRow v-for="order in orders" :key="order.id" :order="order" :format="{ currency }" />
  </ul>
</template>
