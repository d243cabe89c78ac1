<script setup>
const greeting = window.name || 'Hello again';
</script>

<template>
  <h1>{{ greeting }}</h1>
</template>
