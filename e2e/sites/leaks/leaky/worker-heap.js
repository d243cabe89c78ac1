const script =
  'const kept = []; onmessage = () => postMessage(kept.push(Array.from({ length: 50_000 }, Math.random)))';
const worker = new Worker(URL.createObjectURL(new Blob([script])));

document.querySelector('#go').onclick = () => worker.postMessage('index');
