<script setup>
import { provide, reactive } from 'vue';
import { items } from '../data.js';
import SharedRow from './SharedRow.vue';

const shop = reactive({ query: '' });
provide('shop', shop);
</script>

<template>
  <input id="field" v-model="shop.query" />
  <SharedRow v-for="item in items" :key="item.id" :item="item" />
</template>
