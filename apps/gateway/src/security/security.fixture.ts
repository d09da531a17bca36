import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { request as secureRequest } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { needTool, scratchFolder } from '@motewise/test-support';

/** An authority of its own. `issue` gives the paths of a certificate for loopback, and `pem` their contents. */
export function authority(context) {
  const [openssl, folder] = [needTool(context, 'openssl'), scratchFolder()];
  function issue(
    name,
    signer = ['-CA', 'ca.pem', '-CAkey', 'ca.key', '-addext', 'subjectAltName=IP:127.0.0.1'],
  ) {
    const key = [
      '-newkey',
      'ec',
      '-pkeyopt',
      'ec_paramgen_curve:P-256',
      '-nodes',
      '-keyout',
      `${name}.key`,
    ];
    execFileSync(
      openssl,
      ['req', '-x509', ...key, '-subj', `/CN=${name}`, '-out', `${name}.pem`, ...signer],
      { cwd: folder, stdio: 'ignore' },
    );
    return { cert: join(folder, `${name}.pem`), key: join(folder, `${name}.key`) };
  }
  return { ca: issue('ca', []).cert, issue: (name) => issue(name) };
}

export const pem = (paths) =>
  Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, readFileSync(path)]));

/** Unlike `fetch`, it sends any Host and Origin, and takes an authority. */
export function call(url, { token, body, headers, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const all = { ...headers, ...(token && { authorization: `Bearer ${token}` }) };
    (url.startsWith('https') ? secureRequest : request)(
      url,
      { ...options, headers: all, agent: false },
      (response) =>
        text(response).then((content) => resolve({ code: response.statusCode, content }), reject),
    )
      .on('error', reject)
      .end(body);
  });
}
