<script setup>
import { ref } from 'vue';
import { items } from '../data.js';
import Row from './Row.vue';

const note = ref('');
</script>

<template>
  <input id="field" v-model="note" />
  <Row
    v-for="item in items"
    :key="item.id"
    :item="item"
    :look="{ order: item.id }"
  />
</template>
