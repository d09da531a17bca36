export {
  connectBroker,
  requireBrokerUrl,
  type BrokerConnection,
  type BrokerConnectionOptions,
} from './broker-connection.js';
export { connectNode, type NodeLink, type NodeLinkOptions } from './node-link.js';
export type { MeshPort } from './mesh/mesh-host.js';
export { readPem, type Pem } from './pem.js';
