document.querySelector('#go').onclick = () => {
  const channel = new BroadcastChannel('cart'); // leak
  channel.onmessage = ({ data }) => document.body.setAttribute('data-cart', data);
};
