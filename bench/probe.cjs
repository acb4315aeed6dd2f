// Preloaded into the measured server, to tell the benchmark its memory when asked.
process.on('message', () => {
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  globalThis.gc();
  process.send({ peakBytes, heapBytes: process.memoryUsage().heapUsed });
});
process.channel.unref();
