const responses = {};

document.querySelector('#go').onclick = () => {
  const body = JSON.stringify(Array.from({ length: 200 }, Math.random));
  responses[crypto.randomUUID()] = { body, receivedAt: Date.now() }; // leak
};
