<script setup>
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import Mail from '../components/Mail.vue';
import { makeOrders } from '../data.js';

const orders = makeOrders(1000);
const isMuted = ref(false);
</script>

<template>
  <h1>Inbox</h1>
  <ElButton id="mute" :type="isMuted ? 'danger' : 'info'" @click="isMuted = !isMuted">Mute</ElButton>
  <ul>
    <Mail v-for="order in orders" :key="order.id + Math.random()" :order="order" />
  </ul>
</template>
