<script setup>
import { ElAlert, ElCard } from 'element-plus';
import { onMounted, ref } from 'vue';

const member = ref(null);

onMounted(async () => {
  member.value = await (await fetch('/api/me')).json();
});
</script>

<template>
  <section class="greeting">
    <ElAlert v-if="member" id="member" :title="`Offers for ${member.name}`" style="height: 280px" />
  </section>
  <h1>This week's offers</h1>
  <ElCard v-for="n in 12" :key="n">Offer {{ n }}</ElCard>
</template>
