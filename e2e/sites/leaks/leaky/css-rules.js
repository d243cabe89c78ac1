const { sheet } = document.head.appendChild(document.createElement('style'));
let width = 0;

document.querySelector('#go').onclick = () => {
  sheet.insertRule(`.bar-${++width} { height: 4px; width: ${width}px }`); // leak
};
