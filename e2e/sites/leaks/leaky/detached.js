const closedDialogs = [];

function showAndClose() {
  const dialog = document.createElement('div');
  dialog.className = 'dialog';
  dialog.innerHTML = '<p>Saved</p>'.repeat(20);
  document.body.append(dialog);
  dialog.remove();
  closedDialogs.push(dialog); // leak
}

document.querySelector('#go').onclick = showAndClose;
