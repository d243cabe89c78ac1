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
    <ElButton v-for="action in ['Open', 'Copy', 'Print', 'Archive']" :key="action" size="small">{{ action }}</ElButton>
  </li>
</template>
