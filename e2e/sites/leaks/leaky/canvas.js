const thumbnails = [];

document.querySelector('#go').onclick = () => {
  const canvas = Object.assign(document.createElement('canvas'), { width: 500, height: 500 });
  canvas.getContext('2d').fillRect(0, 0, 500, 500);
  thumbnails.push(canvas); // leak
};
