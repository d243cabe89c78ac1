<script setup>
import { computed } from 'vue';
import { station } from '../station.js';

const latest = computed(() => station.readings.slice(-20));
const degrees = ({ celsius }) => (station.unit === 'C' ? celsius : Math.round(celsius * 1.8 + 32));

function switchUnit() {
  station.unit = station.unit === 'C' ? 'F' : 'C';
}
</script>

<template>
  <main>
    <h1>Weather station</h1>
    <button id="unit" type="button" @click="switchUnit">Switch unit</button>
    <p v-for="reading in latest" :key="reading.id">{{ degrees(reading) }} °{{ station.unit }}</p>
  </main>
</template>
