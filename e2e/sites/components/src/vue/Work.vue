<script setup>
import { ref } from 'vue';
import { items, spin } from '../data.js';

const note = ref('');

function total(list) {
  return spin(200) + list.length;
}
</script>

<template>
  <input id="field" v-model="note" />
  <p>{{ total(items) }}</p>
</template>
