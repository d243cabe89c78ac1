const frameTimes = [];

function recordFrames() {
  for (let index = 0; index < 60; index++) frameTimes.push(index); // leak
}

document.querySelector('#go').onclick = recordFrames;
