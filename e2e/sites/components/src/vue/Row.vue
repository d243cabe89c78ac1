<script setup>
import { rowWork } from '../data.js';

defineProps(['item', 'look']);
</script>

<template>
  <li :title="rowWork()" :style="look">{{ item.name }}</li>
</template>
