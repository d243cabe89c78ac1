<script setup>
import dayjs from 'dayjs';
import customParseFormat from 'dayjs/plugin/customParseFormat';
import { computed, ref } from 'vue';
import { times, words } from '../text.js';

dayjs.extend(customParseFormat);

const pad = (number) => String(number).padStart(2, '0');
const payments = times(7000, (id) => ({
  id,
  payee: words(id, 2),
  date: `${pad(1 + ((id * 11) % 28))}/${pad(1 + ((id * 5) % 12))}/${2005 + ((id * 7) % 19)}`,
}));
const isByDate = ref(false);

function byDate(a, b) {
  return dayjs(b.date, 'DD/MM/YYYY').diff(dayjs(a.date, 'DD/MM/YYYY'));
}

const rows = computed(() => (isByDate.value ? payments.toSorted(byDate) : payments).slice(0, 25));
</script>

<template>
  <main>
    <h1>Payments</h1>
    <button id="by-date" type="button" @click="isByDate = !isByDate">Newest first</button>
    <p v-for="row in rows" :key="row.id">{{ row.date }} {{ row.payee }}</p>
  </main>
</template>
