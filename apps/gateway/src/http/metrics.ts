import { Counter, Gauge, Registry } from 'prom-client';
import type { GatewayStatus } from '../operations/views.js';

/** The status in Prometheus's text format. */
export function renderMetrics(status: GatewayStatus): Promise<string> {
  const registry = new Registry();
  const named = (
    name: string,
    help: string,
  ): { name: string; help: string; registers: Registry[] } => ({
    name: `motewise_${name}`,
    help,
    registers: [registry],
  });

  new Gauge(named('healthy', 'Whether the broker is connected and the store commits')).set(
    Number(status.healthy),
  );
  new Gauge(named('leader', 'Whether this gateway plans the site')).set(Number(status.leader));
  new Gauge(named('resident_memory_bytes', 'Memory that the process holds')).set(
    process.memoryUsage.rss(),
  );
  new Gauge(named('nodes', 'Nodes that have ever said hello')).set(status.nodes);
  new Gauge(named('nodes_online', 'Nodes connected now')).set(status.online);
  new Gauge(named('plan_version', 'The plan in effect; 0 for none')).set(status.planVersion);
  new Gauge(named('readings_stored', 'Readings in the store')).set(status.storedReadings);
  new Counter(named('readings_duplicate_total', 'Readings that came again')).inc(
    status.duplicateReadings,
  );
  new Counter(named('messages_total', 'MQTT messages received')).inc(status.messages);
  const dropped = new Counter({
    ...named('messages_dropped_total', 'MQTT messages dropped'),
    labelNames: ['reason'],
  });
  for (const [reason, count] of Object.entries(status.dropped)) dropped.inc({ reason }, count);
  return registry.metrics();
}
