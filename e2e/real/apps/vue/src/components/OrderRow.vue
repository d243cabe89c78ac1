<script setup>
import { ElButton, ElTag } from 'element-plus';

defineProps(['order', 'format']);
</script>

<template>
  <li>
    <ElTag :type="order.status === 'late' ? 'danger' : 'info'">{{ order.status }}</ElTag>
    {{ order.customer }} {{ format.currency }}{{ order.total }}
    <ElButton v-for="action in ['Open', 'Copy', 'Print', 'Archive']" :key="action" size="small">{{ action }}</ElButton>
  </li>
</template>
