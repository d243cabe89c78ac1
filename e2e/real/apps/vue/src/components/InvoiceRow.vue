<script setup>
import { ElButton, ElTag } from 'element-plus';
import { inject } from 'vue';

defineProps(['order']);
const locale = inject('locale');
</script>

<template>
  <li>
    <ElTag :type="order.status === 'late' ? 'danger' : 'info'">{{ order.status }}</ElTag>
    {{ order.customer }} {{ locale.currency }}{{ order.total }}
    <ElButton size="small" :style="{ margin: '2px' }">Open {{ order.id }}</ElButton>
    <ElButton size="small" :style="{ margin: '2px' }">Archive</ElButton>
  </li>
</template>
