<script setup>
import * as echarts from 'echarts';
import { onBeforeUnmount, onMounted, ref } from 'vue';

const host = ref();
let chart;

onMounted(() => {
  chart = echarts.init(host.value);
  chart.setOption({
    animation: false,
    xAxis: { type: 'category', data: ['Q1', 'Q2', 'Q3', 'Q4'] },
    yAxis: {},
    series: [{ type: 'bar', data: [120, 180, 150, 210] }],
  });
});
onBeforeUnmount(() => chart.dispose());
</script>

<template>
  <main>
    <h1>Revenue</h1>
    <div id="revenue" ref="host" style="width: 600px; height: 320px" />
  </main>
</template>
