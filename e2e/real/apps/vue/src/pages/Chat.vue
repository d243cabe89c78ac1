<script setup>
import { onMounted, shallowRef } from 'vue';
import { bus } from '../bus.js';
import { makeOrders } from '../data.js';

const messages = shallowRef(makeOrders(2000));

onMounted(() => {
  bus.on('message', (message) => {
    messages.value = [...messages.value, message];
  });
});
</script>

<template>
  <h1 id="chat">{{ messages.length }} messages</h1>
</template>
