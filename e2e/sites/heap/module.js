class Plugin {}

const registry = {};
for (let index = 0; index < 40; index++) registry[`id${index}`] = new Plugin();

export const find = (id) => registry[id];
