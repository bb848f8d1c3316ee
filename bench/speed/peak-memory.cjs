// Preloaded into every measured process. A tool may start others, and each reports its own peak.
process.on('exit', () => {
  process.getBuiltinModule('fs').appendFileSync(process.env.PEAK_MEMORY_FILE, `${process.resourceUsage().maxRSS}\n`);
});
