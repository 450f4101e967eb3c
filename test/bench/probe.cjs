// Loaded into a measured process. A server answers each message with its memory, and a command
// writes its peak to file descriptor 3 as it exits.
const { readFileSync, writeSync } = require('node:fs');
const process = require('node:process');

if (process.channel) {
  process.on('message', () => {
    globalThis.gc();
    process.send({ heap: process.memoryUsage().heapUsed, peak: peak() });
  });
  process.channel.unref();
} else {
  process.on('exit', () => writeSync(3, `${peak()}\n`));
}

/** On Linux, `maxRSS` starts at the size of the parent process, so it could be the benchmark's. */
function peak() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) * 1024;
}
