// Preloaded into a server: on SIGUSR2, each thread collects its garbage and writes the bytes that are left to stderr.
const { BroadcastChannel, isMainThread } = module.require('node:worker_threads');

function report() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  module.require('node:fs').writeSync(2, `${heapUsed + arrayBuffers}\n`);
}

const channel = new BroadcastChannel('heap');
channel.onmessage = report;
channel.unref();
if (isMainThread) process.on('SIGUSR2', () => report(channel.postMessage(0)));
