<script setup>
import { ElInput, ElTag } from 'element-plus';
import { computed, ref } from 'vue';
import { makeOrders } from '../data.js';

const people = makeOrders(2000);
const query = ref('');
const found = computed(() => people.filter(({ customer }) => customer.toLowerCase().includes(query.value)));
</script>

<template>
  <h1>Directory</h1>
  <ElInput id="query" v-model="query" />
  <p v-for="person in found.slice(0, 15)" :key="person.id"><ElTag>{{ person.customer }}</ElTag></p>
</template>
