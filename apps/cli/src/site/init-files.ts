export function configText(site: string): string {
  return `# Paths are relative to this file. A variable such as MOTEWISE_HTTP_PORT overrides a setting.
formatVersion: 1
site: ${JSON.stringify(site)}
data: data
httpPort: 8080
mqttPort: 1883

# Delete readings after this many days. Their hourly and daily roll-ups stay.
# keepDays: 90

# To listen beyond this machine. Nodes and bridges then need a login: see \`motewise access\`.
# httpHost: 0.0.0.0
# httpTls: { cert: server.pem, key: server.key }
# hostNames: [gateway.example.org]
# mqttHost: 0.0.0.0
# mqttTls: { cert: server.pem, key: server.key }

# A broker and a database of your own. Put URLs with passwords in motewise.env beside this file,
# as MOTEWISE_BROKER and MOTEWISE_DATABASE: the systemd unit reads it.
# broker: mqtts://broker.example.org
# database: postgres://motewise@localhost/motewise
`;
}

/** systemd expands `%` everywhere, and `$` in commands. */
const plain = (text: string): string => text.replaceAll('%', '%%');
const quoted = (text: string): string => `"${plain(text).replace(/["\\]/g, '\\$&')}"`;

export function unitText(folder: string, user: string, command: readonly string[]): string {
  return `[Unit]
Description=Motewise gateway
Wants=network-online.target
After=network-online.target

[Service]
User=${plain(user)}
WorkingDirectory=${plain(folder)}
EnvironmentFile=-${plain(folder)}/motewise.env
ExecStart=${command.map((word) => quoted(word).replaceAll('$', '$$$$')).join(' ')}
Restart=always
RestartSec=5
# One socket for each node.
LimitNOFILE=65536
UMask=0077
NoNewPrivileges=true
ProtectSystem=strict
ReadWritePaths=${quoted(folder)}
# SQLite sorts there when it migrates a large store.
Environment=${quoted(`SQLITE_TMPDIR=${folder}`)}

[Install]
WantedBy=multi-user.target
`;
}
