<script setup>
defineProps(['seat', 'chosenId']);
defineEmits(['choose']);

const price = (amount) => amount.toLocaleString('en-GB', { style: 'currency', currency: 'EUR' });
</script>

<template>
  <button
    :id="`seat-${seat.id}`"
    type="button"
    :aria-pressed="seat.id === chosenId"
    :title="`${price(seat.price)} plus ${price(seat.fee)}`"
    @click="$emit('choose', seat.id)"
  >
    {{ seat.label }}
  </button>
</template>
