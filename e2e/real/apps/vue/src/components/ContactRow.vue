<script setup>
import { ElButton, ElTag } from 'element-plus';

defineProps(['order', 'describe']);
</script>

<template>
  <li>
    <ElTag :type="order.status === 'late' ? 'danger' : 'info'">{{ order.status }}</ElTag>
    {{ order.customer }} {{ describe(order) }}
    <ElButton v-for="action in ['Open', 'Copy', 'Print', 'Archive']" :key="action" size="small">{{ action }}</ElButton>
  </li>
</template>
