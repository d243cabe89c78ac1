<script setup>
import { ElInput } from 'element-plus';
import { computed, provide, ref } from 'vue';
import InvoiceRow from '../components/InvoiceRow.vue';
import { makeOrders } from '../data.js';

const orders = makeOrders(2000);
const form = ref({ currency: '$', memo: '' });
const locale = computed(() => ({ currency: form.value.currency }));
provide('locale', locale);

function setMemo(memo) {
  form.value = { ...form.value, memo };
}
</script>

<template>
  <h1>Invoices</h1>
  <ElInput id="memo" :model-value="form.memo" @update:model-value="setMemo" />
  <ul>
    <InvoiceRow v-for="order in orders" :key="order.id" :order="order" />
  </ul>
</template>
