<script setup>
import { computed, ref } from 'vue';
import { times, words } from '../text.js';

const teams = times(3000, (id) => ({ id, name: words(id, 3) }));
const query = ref('');
const matches = computed(() => teams.filter(({ name }) => name.includes(query.value.toLowerCase())));
</script>

<template>
  <main>
    <h1>Directory</h1>
    <input id="filter" v-model="query" aria-label="Filter">
    <p>{{ matches.length }} teams</p>
    <p v-for="team in matches.slice(0, 25)" :key="team.id">{{ team.name }}</p>
  </main>
</template>
