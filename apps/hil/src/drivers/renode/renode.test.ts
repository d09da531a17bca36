import { createCipheriv } from 'node:crypto';
import { join } from 'node:path';
import { buildFirmware } from '@motewise/firmware';
import { needTool, scratchFolder } from '@motewise/test-support';
import { beforeEach, expect, it } from 'vitest';
import { benchOf, exampleFiles, needQemu, needRenode, tshark } from '../../rig.fixture.js';

beforeEach(needRenode);

const files = exampleFiles('nrf52840-radio');
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const SOURCE = '0100000000000000';

/** A TSCH frame from SOURCE: level 1 adds only an integrity code, and level 5 also encrypts. */
function secured(key, asn, header, payload = '') {
  const nonce = Buffer.concat([hex(SOURCE).reverse(), hex(asn.toString(16).padStart(10, '0'))]);
  const cipher = createCipheriv('aes-128-ccm', hex(key), nonce, { authTagLength: 4 });
  cipher.setAAD(hex(header), { plaintextLength: payload.length / 2 });
  const body = [hex(header), cipher.update(hex(payload)), cipher.final(), cipher.getAuthTag()];
  return Buffer.concat(body).toString('hex');
}

// One test, since Renode takes seconds to start.
it("runs the nRF52840's own radio repeatably, keeps flash, and captures TSCH for tshark", async (context) => {
  needTool(context, 'tshark');
  const bench = await benchOf(files['rig.yaml'], files);
  async function lifeOf(seed) {
    const rig = await bench.start({ seed });
    rig.degrade('west', 'middle', 0.5);
    for (const node of rig.nodes) node.console.write('r\n');
    for (let count = 0; count < 12; count++) {
      rig.node('west').console.write('s 618807574d02000100\n');
      await rig.node('west').console.expect('sent');
    }
    return { frames: rig.frames, logs: rig.nodes.map(({ log }) => log) };
  }
  const first = await lifeOf(3);
  const heard = first.frames.filter(({ from, heardBy }) => from === 'west' && heardBy.length > 0);
  expect([heard.length > 0, heard.length < 12]).toEqual([true, true]);
  expect(new Set(first.logs.map((log) => log[1])).size).toBe(3);
  expect(await lifeOf(3)).toEqual(first);
  expect(await lifeOf(4)).not.toEqual(first);

  const pcap = join(scratchFolder(), 'air.pcap');
  const rig = await bench.start({ pcap });
  const [west, middle] = [rig.node('west'), rig.node('middle')];
  const key = rig.networkKey;
  middle.console.write('b\n');
  await middle.console.expect('counted 0 before');
  await middle.powerOff();
  const beacon = `48eb 574d ffff ${SOURCE} 6901 003f 0888 061a 3412000001 00`;
  west.console.write(`s ${secured(key, 0x100001234, beacon)}\n`);
  await rig.run(3);
  await middle.powerOn();
  middle.console.write('b\n');
  await rig.run(4);
  // As long as the beacon, so that it starts at the same time within its slot.
  const data = `49e9 574d ffff ${SOURCE} 6d01`;
  west.console.write(`s ${secured(key, 0x10000123b, data, 'ab'.repeat(12))}\n`);
  await middle.console.expect(/modem 2 ready\ncounted 1 before\nheard 49e9/);
  await rig.run(1);
  expect(rig.frames.map(({ heardBy }) => heardBy)).toEqual([[], ['middle']]);

  const fields = [
    'wpan-tap.asn',
    'wpan-tap.ch_num',
    'wpan.key_number',
    'data.data',
    '_ws.malformed',
  ];
  expect(tshark(pcap, fields, '-o', `uat:ieee802154_keys:"${key}","1","No hash"`)).toEqual([
    [String(0x100001234), '11', '0', '', ''],
    [String(0x10000123b), '11', '0', 'ab'.repeat(12), ''],
  ]);
});

/** Each 10 ms the RTC starts the radio through PPI, in a Nordic mode. Board 1 sends, and restarts itself in its third slot. */
const SLOTTED = `#define AT(address) (*(volatile unsigned *)(address))
#define RADIO(offset) AT(0x40001000 + offset)
#define RTC(offset) AT(0x4000B000 + offset)
#define ID AT(0x10000060)
static unsigned char packet[2];
static void on_rtc(void) {
  RTC(0x140) = 0, RTC(0x540) += 328;
  if (ID == 1 && ++packet[1] == '3') AT(0xE000ED0C) = 0x05FA0004;
}
static void on_radio(void) { RADIO(0x10C) = 0, AT(0x40002008) = 1; }
void on_reset(void) {
  packet[0] = 1, packet[1] = '0';
  AT(0x40002500) = 8, AT(0x40002544) = (unsigned)&packet[1], AT(0x40002548) = 1;
  RADIO(0x514) = 8, RADIO(0x518) = 1 | 3 << 16, RADIO(0x51C) = ID == 3 ? 0 : 0xc0ffee00, RADIO(0x530) = 1;
  RADIO(0x504) = (unsigned)packet, RADIO(0x200) = 3, RADIO(0x304) = 8;
  AT(0x4001F504) = ID == 1 ? 1 << 28 : 1 << 29;
  RTC(0x540) = ID == 1 ? 340 : 328, RTC(0x304) = RTC(0x344) = 1 << 16, RTC(0) = 1;
  AT(0xE000E100) = 1 << 1 | 1 << 11;
  for (;;) __asm__("wfi");
}
__attribute__((section(".vectors"))) void *const vectors[] = {(void *)0x20001000, on_reset, [17] = on_radio, [27] = on_rtc};`;

it('times a radio by its own RTC and PPI, and filters by address', async () => {
  const text = `build: arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -nostdlib -T nrf52840.ld main.c -o a.elf
defaults: { protocol: console, driver: renode, image: a.elf }
boards: [{ id: a }, { id: b }, { id: c }]`;
  const rig = await (await benchOf(text, { ...files, 'main.c': SLOTTED })).start();
  await rig.node('b').console.expect('121');
  await rig.run(1);
  const [first, second] = rig.frames;
  // 340 ticks of 32,768 Hz and the ramp-up of 140 µs, after a short start; then 328 ticks.
  expect(Math.abs(first.timeUs - 10_516)).toBeLessThan(10);
  expect(Math.abs(second.timeUs - first.timeUs - 10_010)).toBeLessThanOrEqual(1);
  expect(first).toMatchObject({ from: 'a', heardBy: ['b'], framing: 'other' });
});

const STM32 = {
  'main.c': `#define USART ((volatile unsigned *)0x40004400)
void start(void) {
  USART[3] = 0x200c;
  for (char c = '>'; c != '!'; c = USART[1]) {
    USART[1] = c;
    while (!(USART[0] & 32)) continue;
  }
  ((void (*)(void))0x70000001)();
}
__attribute__((section(".vectors"))) void *const vectors[2] = {(void *)0x20001000, start};`,
  'my board.repl': 'using "platforms/boards/stm32f4_discovery.repl"\r\n',
};
const stm32Rig = (uart) => `
build: arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -nostdlib -e start -Wl,--section-start=.vectors=0x8000000,-Ttext=0x8000100 main.c -o a.elf
boards: [{ id: dut, protocol: console, driver: renode, platform: my board.repl, uart: ${uart}, image: a.elf }]`;

it('runs another platform without its downloads, and outlives a crash', async () => {
  const bench = await benchOf(stm32Rig('usart2'), STM32);
  const dut = (await bench.start()).node('dut');
  dut.console.write('early!');
  await dut.console.expect('>early');
  await expect(dut.console.expect('more', { timeoutMs: 50 })).rejects.toThrow(
    'aborted at 0x70000000',
  );
  await dut.reset();
  await dut.console.expect('>');
});

it("tells Renode's own words when it cannot make a board", async () => {
  await expect(benchOf(stm32Rig('uart9'), STM32)).rejects.toThrow(
    /no UART "uart9"; it has: .*usart2/,
  );
});

it("lets the bridge speak to Motewise's firmware", async (context) => {
  needQemu(context);
  const { image } = await buildFirmware();
  const platform = 'using "platforms/cpus/nrf52840.repl"\nuart0:\n    easyDMA: false\n';
  const text = `medium: { range: 10 }
surveyRounds: 8
boards:
  - { id: sink, x: 0, y: 0 }
  - { id: a, x: 5, y: 0, driver: renode, platform: uart.repl, image: ${image} }`;
  const rig = await (await benchOf(text, { 'uart.repl': platform })).start();
  await rig.run(3);
  expect(rig.gateway.nodes().map(({ online }) => online)).toEqual([true, true]);
  expect(rig.node('a').firmware).toMatch(/^motewise-c/);
});
