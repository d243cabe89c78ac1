import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { maskText } from './mask-text.ts';

const base64url = (value: object): string => Buffer.from(JSON.stringify(value)).toString('base64url');
const JWT = `${base64url({ alg: 'HS256' })}.${base64url({ sub: 'planted' })}.c2lnbmF0dXJlLXBsYW50ZWQ`;
const RANDOM = 'q7Zx9Lm2Pw4Rt6Yb8Nc1Vd3Kf5Hg0JsAq7Zx';

describe('maskText', () => {
  it.each([
    ['Authorization: Bearer abc', 'Authorization: Bearer [masked]'],
    ['authorization: Digest username="a", response="b"', 'authorization: Digest [masked]'],
    ['sent authorization: Basic dXNlcg== to the API', 'sent authorization: Basic [masked] to the API'],
    ['X-Api-Key: letmein', 'X-Api-Key: [masked]'],
    ['x-csrf-token: abc\naccept: */*', 'x-csrf-token: [masked]\naccept: */*'],
    ['Cookie: theme=dark; sid=1', 'Cookie: theme=[masked]; sid=[masked]'],
    ['Set-Cookie: id=a3f; Path=/; HttpOnly', 'Set-Cookie: id=[masked]; Path=/; HttpOnly'],
    ['theme=dark; cart=3', 'theme=[masked]; cart=[masked]'],
    ['/a?page=2&access_token=abc&q=x#top', '/a?page=2&access_token=[masked]&q=x#top'],
    ['/cb#id_token=abc&state=1', '/cb#id_token=[masked]&state=1'],
    ['/f?X-Amz-Signature=ab&X-Amz-Credential=cd', '/f?X-Amz-Signature=[masked]&X-Amz-Credential=[masked]'],
    [`/cb?code=${RANDOM}&key=title`, '/cb?code=[masked]&key=title'],
    ['/go?to=%2Fa%3Ftoken%3Dabc%26x%3D1', '/go?to=%2Fa%3Ftoken%3D[masked]%26x%3D1'],
    ['at f (http://a.test/app.js?token=abc:12:5)', 'at f (http://a.test/app.js?token=[masked]:12:5)'],
    ['https://ada:p@ss@db.test/x', 'https://ada:[masked]@db.test/x'],
    ['password=hunter2&user=ada', 'password=[masked]&user=ada'],
    ['user%5Bpassword%5D=hunter2&user[name]=ada', 'user%5Bpassword%5D=[masked]&user[name]=ada'],
    ['name="password"\r\n\r\nhunter2\r\n--b', 'name="password"\r\n\r\n[masked]\r\n--b'],
    ['<meta name="csrf-token" content="abc">', '<meta name="csrf-token" content="[masked]">'],
    ['{"password":"a \\"b\\" c","n":1}', '{"password":"[masked]","n":1}'],
    ['{"pwd": 1234, "n": 1}', '{"pwd": "[masked]", "n": 1}'],
    ['{"apiKeys":["a","b"]}', '{"apiKeys":["[masked]","[masked]"]}'],
    [
      '{"credentials":{"a":"x","b":["y"]},"n":"z"}',
      '{"credentials":{"a":"[masked]","b":["[masked]"]},"n":"z"}',
    ],
    ['<input value="abc" id="x" name="csrf_token">', '<input value="[masked]" id="x" name="csrf_token">'],
    ['<input type=password value=abc>', '<input type=password value=[masked]>'],
    ['<user>ada</user><password>abc</password>', '<user>ada</user><password>[masked]</password>'],
    ['textbox "API key" required value="abc"', 'textbox "API key" required value="[masked]"'],
    ['/k.js?token=abc:7: found', '/k.js?token=[masked]:7: found'],
    [`{t: "${JWT.slice(0, 32)}…${JWT.slice(-30)}"}`, '{t: "[masked]"}'],
    ['{"name":"Authorization","value":"abc"}', '{"name":"Authorization","value":"[masked]"}'],
    ['"{\\"clientSecret\\":\\"abc\\",\\"n\\":1}"', '"{\\"clientSecret\\":\\"[masked]\\",\\"n\\":1}"'],
    ["login {user: 'ada', password: 'hunter2'}", "login {user: 'ada', password: '[masked]'}"],
    ['login failed, password: hunter, user ada', 'login failed, password: [masked], user ada'],
    [`got ${JWT} back`, 'got [masked] back'],
    [`use Bearer ${RANDOM}`, 'use Bearer [masked]'],
    [
      '-----BEGIN RSA PRIVATE KEY-----\nMIIE\nabc=\n-----END',
      '-----BEGIN RSA PRIVATE KEY-----[masked]-----END',
    ],
    ...['sk-', 'sk-proj-', 'sk_live_', 'ghp_', 'github_pat_', 'xoxb-', 'AIza', 'npm_', 'glpat-'].map(
      (prefix) => [`a ${prefix}${RANDOM} b`, 'a [masked] b'],
    ),
    [`id ${'AKIA'}ABCDEFGH12345678.`, 'id [masked].'],
  ])('hides the secret in %j', (text, masked) => {
    expect(maskText(text)).toBe(masked);
    expect(maskText(masked)).toBe(masked);
  });

  it.each([
    '/assets/main.4f9c2b7e8a1d3c5f6b7a.js?v=5d41402abc4b2a76b9719d911017c592',
    '/assets/task-list-4f9c2b7e8a1d3c5f6b7a9c0d.js',
    '/orders/550e8400-e29b-41d4-a716-446655440000?id=8812731&author=ada&keyword=shoes&design=4',
    'class="sk-spinner-double-bounce-child"',
    "SyntaxError: Unexpected token: '<'",
    'Invalid token: expired',
    'status code: 404, key: Enter, exit code=1',
    'access-control-allow-credentials: true',
    'access-control-allow-headers: authorization, x-api-key',
    '{"token_type":"Bearer","max_tokens":100,"credentials":"include","nextPageToken":"abc"}',
    `data:application/json;base64,${base64url({ version: 3, sources: ['a.ts'] })}`,
    'http://localhost:5173/@vite/client',
    'src/auth.ts:42',
    'Bearer authentication is required',
  ])('leaves %j readable', (text) => {
    expect(maskText(text)).toBe(text);
  });

  it('hides only literals in code', () => {
    const code =
      'e.token=t.token;const password = read();\nfetch("/a?token="+t,{\n  apiKey: config.key2000})';
    expect(maskText(code, true)).toBe(code);
    expect(maskText('const apiKey = "abc";', true)).toBe('const apiKey = "[masked]";');
  });

  it('hides a secret parameter whatever stands around it', () => {
    const secret = fc.stringMatching(/^[A-Za-z0-9]{12,30}$/);
    const prose = fc.stringMatching(/^[\w ,.]*$/);
    fc.assert(
      fc.property(prose, secret, prose, (before, value, after) => {
        expect(maskText(`${before} /x?api_key=${value} ${after}`)).not.toContain(value);
      }),
      { seed: 1 },
    );
  });

  it.each([
    'eyJ-',
    'token=',
    'token:',
    'key="',
    'key=',
    'sig:',
    'auth=',
    'a=b; ',
    '://a:',
    'name="a" ',
    'sk-',
    'sid:[',
    'token:{',
    '<input ',
    '<a>',
    'cookie:',
    'token ',
    'key for a ',
    'tokens:{"id":"',
    '<a b>x',
    'errors:{pwd:"a b",',
  ])('gets through half a megabyte of %j, which a quadratic scan would not', (unit) => {
    expect(maskText(unit.repeat(500_000 / unit.length)).length).toBeGreaterThan(0);
  });
});
