class Visit {
  rows = new Array(200).fill(0);
}

window.state = { visits: [] };

document.querySelector('#go').onclick = () => {
  window.state.visits = [...window.state.visits, new Visit()]; // leak
};
