import { reactive, watch } from 'vue';
import { times } from './text.js';

export const station = reactive({
  unit: localStorage.getItem('unit') ?? 'C',
  readings: times(50000, (id) => ({
    id,
    celsius: 10 + (id % 17),
    humidity: 40 + (id % 31),
    wind: { speed: id % 23, bearing: id % 360 },
  })),
});

watch(station, () => {
  localStorage.setItem('unit', station.unit);
});
