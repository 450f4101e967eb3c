// Loaded into a measured process. It answers each message with that process's memory.
process.on('message', () => {
  globalThis.gc();
  process.send({
    heap: process.memoryUsage().heapUsed,
    peak: process.resourceUsage().maxRSS * 1024,
  });
});
process.channel.unref();
