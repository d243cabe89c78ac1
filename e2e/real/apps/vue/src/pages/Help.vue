<script setup>
import { ElAlert } from 'element-plus';
import { h, onMounted, onUnmounted, render } from 'vue';
import { makeOrders } from '../data.js';
import { useBoard } from '../store.js';

const board = useBoard();
const topics = makeOrders(2000);
const holder = document.createElement('div');
const Tip = () => h(ElAlert, { title: `Ask ${topics[board.view.starred].customer}` });

onMounted(() => {
  document.body.append(holder);
  render(h(Tip), holder);
});

onUnmounted(() => {
  holder.remove();
});
</script>

<template>
  <h1 id="help">Help</h1>
</template>
