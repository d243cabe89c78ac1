<script>
export const serverHtml = '<main><p>Shop</p><h1>Hello</h1></main>';
</script>

<script setup>
import Greeting from './Greeting.vue';
</script>

<template>
  <main>
    <p>Shop</p>
    <Greeting />
  </main>
</template>
