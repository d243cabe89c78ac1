<script setup>
import { ElButton, ElTag } from 'element-plus';

defineProps(['order']);
</script>

<template>
  <li>
    <ElTag :type="order.status === 'late' ? 'danger' : 'info'">{{ order.status }}</ElTag>
    {{ order.customer }} {{ order.total }}
    <ElButton size="small" :style="{ margin: '2px' }">Open {{ order.id }}</ElButton>
    <ElButton size="small" :style="{ margin: '2px' }">Archive</ElButton>
  </li>
</template>
