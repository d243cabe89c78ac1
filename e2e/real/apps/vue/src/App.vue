<script setup>
const links = ['chat', 'prices', 'help'];
</script>

<template>
  <nav>
    <router-link id="nav-home" to="/">home</router-link>
    <router-link v-for="link in links" :id="`nav-${link}`" :key="link" :to="`/${link}`">{{ link }}</router-link>
  </nav>
  <main><router-view /></main>
</template>

<style>
nav a {
  margin-right: 16px;
}
</style>
