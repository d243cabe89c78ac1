<script setup>
import { ElInput } from 'element-plus';
import { ref } from 'vue';
import ContactRow from '../components/ContactRow.vue';
import { makeOrders } from '../data.js';

const orders = makeOrders(2000);
const message = ref('');
</script>

<template>
  <h1>Contacts</h1>
  <ElInput id="message" v-model="message" />
  <ul>
    <ContactRow v-for="order in orders" :key="order.id" :order="order" :describe="(person) => person.total.toFixed(order.id % 3)" />
  </ul>
</template>
