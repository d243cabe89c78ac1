<script setup>
import { ref } from 'vue';
import { times } from '../text.js';
import SeatButton from './SeatButton.vue';

const rows = times(100, (row) =>
  times(30, (place) => ({ id: row * 30 + place, label: place + 1, price: 140 - row, fee: 2.5 })),
);
const chosen = ref();

function choose(id) {
  chosen.value = id;
}
</script>

<template>
  <main>
    <h1>Choose a seat</h1>
    <div v-for="(row, index) in rows" :key="index" style="content-visibility: auto; height: 28px">
      <SeatButton v-for="seat in row" :key="seat.id" :seat="seat" :chosen-id="chosen" @choose="choose" />
    </div>
  </main>
</template>
