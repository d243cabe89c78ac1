<script setup>
import { ElButton, ElTag } from 'element-plus';
import { useBoard } from '../store.js';

defineProps(['order']);
const board = useBoard();
</script>

<template>
  <li>
    <ElTag :type="order.status === 'late' ? 'danger' : 'info'">{{ order.status }}</ElTag>
    {{ order.customer }} {{ board.view.starred === order.id ? 'starred' : '' }}
    <ElButton v-for="action in ['Open', 'Copy', 'Print', 'Archive']" :key="action" size="small">{{ action }}</ElButton>
  </li>
</template>
