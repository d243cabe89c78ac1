import pica from 'pica/dist/pica.js';

const $ = (s) => document.querySelector(s);
$('#big').getContext('2d').fillRect(20, 20, 90, 90);
$('#go').onclick = () => {
  $('#state').textContent = 'working';
  pica.resizeCanvas($('#big'), $('#small'), {}, () => {
    $('#state').textContent = 'finished';
  });
};
