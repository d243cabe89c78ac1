const script = URL.createObjectURL(new Blob(['onmessage = ({ data }) => postMessage(data)']));

document.querySelector('#go').onclick = () => {
  const worker = new Worker(script); // leak
  worker.onmessage = ({ data }) => document.body.setAttribute('data-reply', data);
};
