<script setup>
import MarkdownIt from 'markdown-it';
import { article, times } from '../text.js';

const markdown = new MarkdownIt();
const releases = times(8, (id) => ({ version: `2.${8 - id}.0`, html: markdown.render(article(id)) }));
</script>

<template>
  <main id="changelog">
    <h1>Changelog</h1>
    <section v-for="release in releases" :key="release.version">
      <h2>{{ release.version }}</h2>
      <div v-html="release.html" />
    </section>
  </main>
</template>
