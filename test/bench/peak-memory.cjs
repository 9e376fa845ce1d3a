// Loaded before a measured process: writes its peak resident memory, in kilobytes, to descriptor 3.
process.on("exit", () => process.getBuiltinModule("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
