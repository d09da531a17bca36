import { join } from 'node:path';

/** `microbit` is the BBC micro:bit v1. `host` is this machine, with AddressSanitizer and UBSan. */
export type Target = 'microbit' | 'host';

interface Toolchain {
  readonly compiler: string;
  readonly debianPackages: string;
  /** For compiling and linking, given the folder of the target's port. */
  readonly flags: (port: string) => string[];
  /** Makes an Intel HEX file, for boards that are flashed by copying one. */
  readonly objcopy?: string;
}

export const TARGETS: Readonly<Record<Target, Toolchain>> = {
  microbit: {
    compiler: 'arm-none-eabi-gcc',
    debianPackages: 'gcc-arm-none-eabi libnewlib-arm-none-eabi',
    // Without system calls there is no sbrk, so a use of the heap fails to link.
    flags: (port) => [
      ...[
        '-mcpu=cortex-m0',
        '-mthumb',
        '-Os',
        '-fconserve-stack',
        '-ffunction-sections',
        '-fdata-sections',
      ],
      ...['-nostartfiles', '--specs=nano.specs', '-Wl,--gc-sections,--fatal-warnings'],
      ...['-T', join(port, 'microbit.ld')],
    ],
    objcopy: 'arm-none-eabi-objcopy',
  },
  host: {
    compiler: 'gcc',
    debianPackages: 'gcc libc6-dev',
    flags: () => ['-O1', '-fsanitize=address,undefined', '-fno-sanitize-recover=all'],
  },
};

export const COMMON_FLAGS = [
  ...['-std=c11', '-g', '-Wall', '-Wextra', '-Wpedantic', '-Wshadow', '-Wconversion', '-Werror'],
  ...['-DPB_BUFFER_ONLY', '-DPB_NO_ERRMSG', '-DPB_VALIDATE_UTF8'],
];
