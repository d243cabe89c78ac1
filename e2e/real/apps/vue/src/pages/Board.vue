<script setup>
import { ElInput } from 'element-plus';
import { computed } from 'vue';
import Ticket from '../components/Ticket.vue';
import { makeOrders } from '../data.js';
import { useBoard } from '../store.js';

const orders = makeOrders(2000);
const board = useBoard();
const draft = computed({ get: () => board.view.draft, set: board.setDraft });
</script>

<template>
  <h1>Board</h1>
  <ElInput id="draft" v-model="draft" />
  <ul>
    <Ticket v-for="order in orders" :key="order.id" :order="order" />
  </ul>
</template>
