<script setup>
import { inject } from 'vue';
import { rowWork } from '../data.js';

defineProps(['item']);
const shop = inject('shop');
</script>

<template>
  <li :title="rowWork()" :class="{ found: shop.query === item.name }">{{ item.name }}</li>
</template>
