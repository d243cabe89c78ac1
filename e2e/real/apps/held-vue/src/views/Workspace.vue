<script setup>
import { onMounted, ref } from 'vue';
import { getWorkspace } from '../api.js';
import { words } from '../text.js';

const projects = ref();

onMounted(async () => {
  projects.value = await getWorkspace();
});
</script>

<template>
  <main v-if="projects" id="workspace">
    <h1>Workspace</h1>
    <section v-for="project in projects" :key="project.id">
      <h2>{{ project.name }} ({{ project.team.name }})</h2>
      <p>{{ words(project.id, 50) }}</p>
    </section>
  </main>
  <p v-else>Loading</p>
</template>
