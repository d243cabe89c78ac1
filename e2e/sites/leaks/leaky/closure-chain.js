let current;

function replaceThing() {
  const previous = current;
  const hasPrevious = () => Boolean(previous);
  document.title = String(hasPrevious());
  current = { payload: new Array(5000).fill(1), describe: () => 'a thing' }; // leak
}

document.querySelector('#go').onclick = replaceThing;
