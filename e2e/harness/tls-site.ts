import { generateKeyPairSync, sign } from 'node:crypto';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';

/** One ASN.1 value, as DER. */
function der(tag: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

/** Node signs no certificates, and not every machine has openssl. */
function selfSigned(): { key: string; cert: string } {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'prime256v1' });
  const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
  const hex = (text: string) => Buffer.from(text, 'hex');
  const ecdsaWithSha256 = sequence(der(6, hex('2a8648ce3d040302')));
  const name = sequence(der(0x31, sequence(der(6, hex('550403')), der(12, Buffer.from('localhost')))));
  const validity = sequence(...['200101000000Z', '491231000000Z'].map((time) => der(23, Buffer.from(time))));
  const [version3, serial] = [der(0xa0, der(2, hex('02'))), der(2, hex('01'))];
  const spki = publicKey.export({ type: 'spki', format: 'der' });
  const body = sequence(version3, serial, ecdsaWithSha256, name, validity, name, spki);
  const cert = sequence(body, ecdsaWithSha256, der(3, hex('00'), sign('sha256', body, privateKey)));
  return {
    key: String(privateKey.export({ type: 'pkcs8', format: 'pem' })),
    cert: `-----BEGIN CERTIFICATE-----\n${cert.toString('base64')}\n-----END CERTIFICATE-----\n`,
  };
}

/** Serves one page on loopback, with a certificate that no browser trusts. */
export async function startTlsSite(page: string): Promise<{ port: number; close(): void }> {
  const server = createServer(selfSigned(), (_request, response) => {
    response.writeHead(200, { 'content-type': 'text/html' }).end(page);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { port: (server.address() as AddressInfo).port, close: () => server.close().closeAllConnections() };
}
