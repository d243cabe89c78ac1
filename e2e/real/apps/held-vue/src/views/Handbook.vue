<script setup>
import { computed, ref } from 'vue';
import { createSearch } from '../search.js';
import { times, words } from '../text.js';

const pages = times(2500, (id) => ({ id, title: words(id, 3), body: words(id + 5, 260) }));
const search = createSearch(pages);
const query = ref('');
const shown = computed(() => (query.value ? search(query.value) : pages).slice(0, 5));
</script>

<template>
  <main id="handbook">
    <h1>Handbook</h1>
    <input v-model.lazy="query" aria-label="Search">
    <section v-for="page in shown" :key="page.id">
      <h2>{{ page.title }}</h2>
      <p>{{ page.body }}</p>
    </section>
  </main>
</template>
