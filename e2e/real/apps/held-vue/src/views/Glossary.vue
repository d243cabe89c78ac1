<script setup>
import DOMPurify from 'dompurify';
import MarkdownIt from 'markdown-it';
import { ref } from 'vue';
import { article, times, words } from '../text.js';

const markdown = new MarkdownIt({ linkify: true });
const entries = times(600, (id) => ({ id, term: words(id, 2), text: article(id) }));
const suggestion = ref('');

function toHtml(text) {
  return DOMPurify.sanitize(markdown.render(text));
}
</script>

<template>
  <main>
    <h1>Glossary</h1>
    <input id="suggestion" v-model="suggestion" aria-label="Suggest a term">
    <button type="button" :disabled="!suggestion">Suggest</button>
    <section v-for="entry in entries" :key="entry.id" style="content-visibility: auto; height: 240px">
      <h2>{{ entry.term }}</h2>
      <div v-html="toHtml(entry.text)" />
    </section>
  </main>
</template>
