package dev.frontrow.benchmarks.cpu;

import static dev.frontrow.benchmarks.cpu.BoxWorld.Encoding.PALETTE;
import static dev.frontrow.benchmarks.cpu.BoxWorld.Encoding.RGBA;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Both engines on the same generated files, and ours alone on two worlds of which one has ten times the objects.
 *
 * @param unlit a load of palette PNGs, and a drive
 * @param lit a drive through the same boxes, with sunlight and shadows
 * @param rgba the load alone, with the same images as RGBA, which the peer reads fastest
 * @param streamed the same load, with our textures streamed
 */
record WholeRuns(RunPairs unlit, RunPairs lit, RunPairs rgba, RunPairs streamed, Run small, Run tenfold) {
    private static final int TEXTURES = 6000;
    private static final double LEAST_AGREEMENT = 0.97;
    /** The engines fit their cascades and filter their maps differently, so the edges of shadows differ. */
    private static final double LEAST_LIT_AGREEMENT = 0.9;

    static WholeRuns measure(int rounds) {
        try {
            Path folder = Files.createTempDirectory("frontrow-bench");
            try {
                return measure(rounds, folder.resolve("boxes.glb"));
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static WholeRuns measure(int rounds, Path file) throws IOException {
        // First, which also leaves the driver's shader cache warm.
        Run tenfold = Run.of(FrontrowRun.class, BoxWorld.write(file, 10 * TEXTURES, 8, PALETTE), RunKind.LOAD);
        Run small = Run.of(FrontrowRun.class, BoxWorld.write(file, TEXTURES, 8, PALETTE), RunKind.LOAD);
        RunPairs unlit = RunPairs.measure(BoxWorld.write(file, TEXTURES, 64, PALETTE), RunKind.DRIVE, rounds)
                .checkPictures(LEAST_AGREEMENT)
                .checkVisible();
        RunPairs lit = RunPairs.measure(BoxWorld.writeLit(file, TEXTURES, 16), RunKind.DRIVE_LIT, rounds)
                .checkPictures(LEAST_LIT_AGREEMENT);
        BoxWorld.write(file, TEXTURES, 64, RGBA);
        RunPairs rgba = RunPairs.measure(file, RunKind.LOAD, rounds);
        return new WholeRuns(unlit, lit, rgba, RunPairs.measure(file, RunKind.LOAD_STREAMED, rounds), small, tenfold);
    }
}
