const showing = new Set();

document.querySelector('#go').onclick = () => {
  const toast = Object.assign(document.createElement('p'), { className: 'toast', textContent: 'Saved' });
  showing.add(toast);
  document.querySelector('#view').append(toast);
  setTimeout(() => {
    showing.delete(toast);
    toast.remove();
  }, 1500);
};
