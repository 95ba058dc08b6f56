package dev.frontrow.benchmarks.queue;

import picocli.CommandLine.Command;

@Command(name = "queue")
public final class QueueBench {}
