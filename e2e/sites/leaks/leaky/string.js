const logger = { transcript: '' };

function writeLine() {
  logger.transcript += `${Array.from({ length: 50 }, Math.random).join()}\n`; // leak
}

document.querySelector('#go').onclick = writeLine;
