const panel = document.getElementById('panel');

function showComments() {
  const list = $('<ul>').append(Array.from({ length: 50 }, (_, n) => `<li>Comment ${n}</li>`));
  $(document).on('keyup', (event) => list.toggle(event.key !== 'Escape'));
  $(panel).append(list);
}

function showSharing() {
  panel.innerHTML = '<a href="/" title="Copy the link">Link</a> <a href="/" title="Send by mail">Mail</a>';
  for (const link of panel.children) new bootstrap.Tooltip(link);
}

function closePanel() {
  $(panel).empty();
}

$('#open').on('click', showComments);
$('#share').on('click', showSharing);
$('#close').on('click', closePanel);
