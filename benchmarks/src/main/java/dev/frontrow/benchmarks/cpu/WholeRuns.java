package dev.frontrow.benchmarks.cpu;

import static dev.frontrow.benchmarks.cpu.BoxWorld.Encoding.PALETTE;
import static dev.frontrow.benchmarks.cpu.BoxWorld.Encoding.RGBA;

import dev.frontrow.DeviceException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Both engines on one file, in turns, and ours alone on two worlds of which one has ten times the objects.
 *
 * @param ours one for each round
 * @param peer one for each round
 * @param oursRgba the load alone, with the same images as RGBA, which the peer reads fastest
 * @param peerRgba the same for the peer
 */
record WholeRuns(List<Run> ours, List<Run> peer, List<Run> oursRgba, List<Run> peerRgba, Run small, Run tenfold) {
    private static final int TEXTURES = 6000;
    private static final double LEAST_AGREEMENT = 0.97;
    /** A box that just touches a plane can fall either way. */
    private static final int MOST_DIFFERENCE = 2;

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
        Run tenfold = Run.of(FrontrowRun.class, BoxWorld.write(file, 10 * TEXTURES, 8, PALETTE), Run.LOAD_ONLY);
        Run small = Run.of(FrontrowRun.class, BoxWorld.write(file, TEXTURES, 8, PALETTE), Run.LOAD_ONLY);
        BoxWorld.write(file, TEXTURES, 64, PALETTE);
        var runs = new WholeRuns(
                new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), small, tenfold);
        for (int round = 0; round < rounds; round++) {
            runs.ours.add(Run.of(FrontrowRun.class, file));
            runs.peer.add(Run.of(MonkeyRun.class, file));
        }
        BoxWorld.write(file, TEXTURES, 64, RGBA);
        for (int round = 0; round < rounds; round++) {
            runs.oursRgba.add(Run.of(FrontrowRun.class, file, Run.LOAD_ONLY));
            runs.peerRgba.add(Run.of(MonkeyRun.class, file, Run.LOAD_ONLY));
        }
        if (runs.pixelsAgreeing() < LEAST_AGREEMENT || runs.visibleDifference() > MOST_DIFFERENCE) {
            throw new DeviceException(
                    "The engines did not do the same work: they agree on a share of " + runs.pixelsAgreeing()
                            + " of the pixels, and differ by " + runs.visibleDifference() + " visible boxes");
        }
        return runs;
    }

    static double median(List<Run> runs, ToDoubleFunction<Run> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }

    double pixelsAgreeing() {
        return ours.get(0).pixelsAgreeing(peer.get(0));
    }

    int visibleDifference() {
        return ours.get(0).visibleDifference(peer.get(0));
    }
}
