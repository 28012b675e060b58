// How `cc` turns the runtime and the emitted assembly into an executable. No C library takes part.

/** With these, `cc` makes one object file of the runtime's sources. A newer compiler's warnings must not stop it. */
export const RUNTIME_FLAGS: readonly string[] = [
  ...['-std=gnu11', '-O2', '-DFIXED_ADDRESSES'],
  ...['-ffreestanding', '-fno-pie', '-fno-stack-protector', '-fcf-protection=none', '-fno-ident'],
  // Compiled code aligns the stack to 8 bytes only, which is too little for vector registers.
  '-mgeneral-regs-only',
  // The linker then drops what a program does not use.
  ...['-ffunction-sections', '-fdata-sections'],
  ...['-nostdlib', '-r', '-Wl,--build-id=none'],
];

/** For the assembly and that object file. `-fno-lto` spares the linker from loading a plugin. */
export const LINK_FLAGS: readonly string[] = [
  ...['-nostdlib', '-static', '-no-pie', '-fno-lto'],
  '-Wl,--build-id=none,--gc-sections',
];

/** Instead of those, for a program that calls C. Code and tables hold 32-bit addresses. */
export const FOREIGN_LINK_FLAGS: readonly string[] = ['-O2', '-no-pie', '-Wl,--gc-sections'];
