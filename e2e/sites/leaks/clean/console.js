class Report {
  rows = Array.from({ length: 200 }, (_, index) => ({ index }));
}

document.querySelector('#go').onclick = () => {
  console.log('built', new Report(), document.createElement('table'));
  console.error(new Error('only a warning'));
};
