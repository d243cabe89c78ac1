import { runHost } from '../host/host.ts';

runHost(process.env);
