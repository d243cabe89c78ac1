function draw(time) {
  document.body.dataset.time = time;
  requestAnimationFrame(draw); // leak
}

document.querySelector('#go').onclick = () => draw(0);
