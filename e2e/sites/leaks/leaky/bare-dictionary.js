class Session {
  events = new Array(200).fill(0);
}

window.registry = { sessions: Object.create(null) };

document.querySelector('#go').onclick = () => {
  window.registry.sessions[crypto.randomUUID()] = new Session(); // leak
};
