package dev.frontrow.benchmarks.micro;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One frame of a crowd, from the clips' keys to the skinning matrices, beside jMonkeyEngine's. */
public class AnimateBenchmark {
    /** Few enough that no clip reaches its end, where the engines may loop differently. */
    private static final int CHECKED_FRAMES = 5;

    private static final float MOST_DIFFERENCE = 1e-3f;

    /** Our crowd. */
    @State(Scope.Thread)
    public static class OurState {
        final FrontrowCrowd crowd = new FrontrowCrowd();
    }

    /** The peer's. */
    @State(Scope.Thread)
    public static class PeerState {
        final MonkeyCrowd crowd = new MonkeyCrowd();
    }

    /** Throws unless the two crowds strike the same poses. */
    static void checkAgreement(FrontrowCrowd ours, MonkeyCrowd peer) {
        for (int frame = 0; frame < CHECKED_FRAMES; frame++) {
            ours.frame();
            peer.frame();
            float difference = peer.differenceFrom(ours);
            if (!(difference <= MOST_DIFFERENCE)) {
                throw new IllegalStateException(
                        "In frame " + frame + ", the engines' skinning matrices differ by " + difference);
            }
        }
    }

    @Benchmark
    public float ours(OurState state) {
        return state.crowd.frame();
    }

    @Benchmark
    public float monkey(PeerState state) {
        return state.crowd.frame();
    }
}
