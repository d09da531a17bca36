import type { NetworkInput } from '@motewise/radio';

/** Slots, interference and transmit power mean nothing on a cable or in a tunnel. */
export function withoutWiredLinks(
  network: NetworkInput,
  warn: (reason: string) => void,
): NetworkInput {
  const { links = [] } = network;
  const radio = links.filter(({ medium }) => medium !== 'cable' && medium !== 'tunnel');
  const unsure = radio.filter(({ medium }) => medium === 'unknown').length;
  if (radio.length < links.length) {
    warn(`${links.length - radio.length} of the directed links are cables or tunnels; left out`);
  }
  if (unsure > 0) warn(`${unsure} of the directed links are of an unknown kind; read as radio`);
  return { ...network, links: radio };
}
