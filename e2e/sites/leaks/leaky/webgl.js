const gl = document.createElement('canvas').getContext('webgl');
const buffers = new WeakMap();

document.querySelector('#go').onclick = () => {
  gl.deleteTexture(gl.createTexture());
  buffers.set(gl, [gl.createBuffer(), ...(buffers.get(gl) ?? [])]); // leak
};
