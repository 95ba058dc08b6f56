package dev.frontrow.benchmarks.residency;

import picocli.CommandLine.Command;

@Command(name = "residency")
public final class ResidencyBench {}
