/** MQTT gives a packet's length in at most four bytes of seven bits. */
const MAX_LENGTH_BYTES = 4;

/**
 * Follows the packet lengths in an MQTT stream. The function it returns takes each chunk, and gives
 * false as soon as a packet claims more than `maxBytes`, long before all of it has come.
 */
export function watchPacketLengths(maxBytes: number): (chunk: Uint8Array) => boolean {
  // The byte before each length, which holds the packet's type, is skipped along with the last body.
  let skip = 1;
  let length = 0;
  let lengthBytes = 0;
  return (chunk) => {
    while (skip < chunk.length) {
      const byte = chunk[skip++];
      length += (byte & 0x7f) * 128 ** lengthBytes++;
      if (length > maxBytes || lengthBytes > MAX_LENGTH_BYTES) return false;
      if (byte & 0x80) continue;
      skip += length + 1;
      length = lengthBytes = 0;
    }
    skip -= chunk.length;
    return true;
  };
}
