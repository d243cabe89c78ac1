document.querySelector('#go').onclick = () => {
  URL.revokeObjectURL(URL.createObjectURL(new Blob(['preview'])));
  document.title = URL.createObjectURL(new Blob([new Uint8Array(50_000)])); // leak
};
