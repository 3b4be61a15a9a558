#!/usr/bin/env node
// Runs a test program that was built for wasm32-unknown-unknown. It has no output: a test that fails
// traps, and the trap's stack names it.
const program = process.argv[2];
Error.stackTraceLimit = 40;
const code = new WebAssembly.Module(require("fs").readFileSync(program));
process.exitCode = new WebAssembly.Instance(code).exports.main(0, 0);
console.log(`${program}: ${process.exitCode ? "FAILED" : "ok"}`);
