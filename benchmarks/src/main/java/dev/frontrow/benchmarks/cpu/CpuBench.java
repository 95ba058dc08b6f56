package dev.frontrow.benchmarks.cpu;

import picocli.CommandLine.Command;

@Command(name = "cpu")
public final class CpuBench {}
