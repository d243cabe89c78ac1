<script setup>
import { ElButton, ElCard, ElDialog, ElInput } from 'element-plus';
import { ref } from 'vue';

const isOpen = ref(false);
const customer = ref('');
</script>

<template>
  <h1>Welcome back</h1>
  <ElCard v-for="n in 3" :key="n">Card {{ n }}</ElCard>
  <ElButton id="open" @click="isOpen = true">New order</ElButton>
  <ElDialog v-model="isOpen" title="New order">
    <ElInput v-model="customer" placeholder="Customer" />
    <ElButton id="close" @click="isOpen = false">Cancel</ElButton>
  </ElDialog>
</template>
