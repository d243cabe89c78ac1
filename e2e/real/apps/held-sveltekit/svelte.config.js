export default { kit: { version: { name: '1' } } };
