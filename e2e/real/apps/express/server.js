import { setTimeout as delay } from 'node:timers/promises';
import compression from 'compression';
import express from 'express';

const app = express().set('view engine', 'ejs').use(compression());
app.use(express.static('public'));
app.use('/bootstrap', express.static('node_modules/bootstrap/dist'));
app.use('/jquery', express.static('node_modules/jquery/dist'));
app.use('/photos', express.static('node_modules/startbootstrap-clean-blog/dist/assets/img'));

app.get('/consent.js', async (_, response) => {
  await delay(900);
  response.type('js').send('window.consent = { analytics: false };');
});

app.get('/today', async (_, response) => {
  await delay(450);
  response.redirect('/edition');
});

app.get('/edition', async (_, response) => {
  await delay(450);
  response.redirect('/');
});

app.get('/{:page}', ({ params: { page = 'article' } }, response) => response.render('layout', { page }));
app.listen(Number(process.argv[2]), '127.0.0.1');
