package dev.frontrow.samples.cli;

import picocli.CommandLine.Command;

@Command(name = "doctor")
final class Doctor {}
