package dev.frontrow.benchmarks.memory;

import picocli.CommandLine.Command;

@Command(name = "memory")
public final class MemoryBench {}
