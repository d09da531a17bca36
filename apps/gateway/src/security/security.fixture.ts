import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { request as secureRequest } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { freePort, needTool, scratchFolder } from '@motewise/test-support';
import { onTestFinished } from 'vitest';
import { mosquittoFiles } from './mosquitto.js';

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

/** Mosquitto with TLS, and the files that the settings give. */
export async function secureMosquitto(context, settings) {
  const [{ ca, issue }, folder, port] = [authority(context), scratchFolder(), await freePort()];
  const { acl, passwords } = mosquittoFiles(settings);
  const lines = [
    `listener ${port} 127.0.0.1`,
    'allow_anonymous false',
    'acl_file acl',
    'password_file passwords',
    'certfile cert',
    'keyfile key',
  ];
  chmodSync(folder, 0o755);
  for (const [name, content] of Object.entries({
    acl,
    passwords,
    ...pem(issue('broker')),
    conf: `${lines.join('\n')}\n`,
  }))
    writeFileSync(join(folder, name), content);
  const child = spawn(needTool(context, 'mosquitto'), ['-c', 'conf'], {
    cwd: folder,
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');
  onTestFinished(() => (child.kill(), exited));
  return { url: `mqtts://127.0.0.1:${port}`, ca };
}
